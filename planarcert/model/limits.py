"""The stated limits on input. Past one of them the answer is a `LimitError`."""

MAX_VERTICES = 5_000_000
MAX_EDGES = 20_000_000
MAX_BYTES = 1 << 28
MAX_NESTING = 100
MAX_DIGITS = 10_000
MAX_EXPONENT = 10_000
MAX_DENOMINATOR_BITS = 100_000
# Above the rest, since a certificate's numbers are sums of scaled input numbers.
MAX_CERTIFICATE_DIGITS = 100_000
