"""`planarcert draw`."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace

from planarcert.api.checking import problem_of
from planarcert.api.counting import probabilities
from planarcert.cli import files, flags
from planarcert.cli.sample import sampled
from planarcert.cli.terminal import progress, show
from planarcert.cli.tolerance import add_tolerance
from planarcert.formats.writers.atomic import write_atomically
from planarcert.model.counts import is_count
from planarcert.model.errors import InputError
from planarcert.report.dominoes import sample_picture
from planarcert.report.moats import moat_picture
from planarcert.report.picture import picture
from planarcert.report.scene import Scene, certificate_scene, plain_scene, title_of
from planarcert.report.style import KINDS
from planarcert.tolerance import check_adjusted

EXAMPLES = (
    "graph.dimacs cert.json -o matching.svg",
    "graph.dimacs cert.json --no-labels -o figure.pdf",
    "graph.dimacs --probabilities -o dimers.png",
    "grid.csv --sample --seed 1 -o dominoes.png",
)
_PROBABILITIES = "The probability that an edge is in a random perfect matching:"


def add_flags(command: ArgumentParser) -> None:
    files.add_file(command)
    command.add_argument(
        "certificate",
        metavar="CERT",
        nargs="?",
        help="a certificate, whose solution or proof is shown once it has been checked",
    )
    command.add_argument(
        "-o", "--output", metavar="PICTURE", required=True, help="an .svg, .png or .pdf file"
    )
    command.add_argument(
        "--probabilities",
        action="store_true",
        help="shade each edge by its probability of being in a random perfect matching",
    )
    command.add_argument(
        "--sample",
        action="store_true",
        help="show a random perfect matching, as dominoes on a grid",
    )
    kind = command.add_mutually_exclusive_group()
    kind.add_argument(
        "--weighted",
        action="store_true",
        help="make a matching's probability proportional to the product of its weights",
    )
    kind.add_argument(
        "--minimum", action="store_true", help="sample among the perfect matchings of least weight"
    )
    command.add_argument(
        "--seed", type=flags.natural, metavar="N", help="a seed, which makes the sample repeatable"
    )
    add_tolerance(command)
    command.add_argument(
        "--no-labels", dest="labelled", action="store_false", help="leave out names and numbers"
    )


def run(arguments: Namespace) -> int:
    kind = "svg" if arguments.output == "-" else arguments.output.rpartition(".")[2].lower()
    if kind not in KINDS:
        raise InputError(f"{arguments.output}: a picture's name ends in .svg, .png or .pdf")
    if bool(arguments.certificate) + arguments.probabilities + arguments.sample > 1:
        raise InputError("draw shows only one of a certificate, --probabilities and --sample")
    if not arguments.sample and (arguments.minimum or arguments.seed is not None):
        raise InputError("--minimum and --seed go with --sample")
    files.require_sound_paths(arguments)
    with progress("drawing"):
        if arguments.sample:
            [(instance, edges)] = sampled(arguments, 1)
            drawn = sample_picture(instance, edges, kind, arguments.labelled)
            write_atomically(arguments.output, drawn)
            return 0
        if arguments.certificate:
            certificate = files.read_certificates(arguments.certificate)[0]
            arguments.counting = is_count(certificate)
            instance = files.only_instance(arguments, problem_of(certificate))
            verdict, instance, _ = check_adjusted(instance, certificate, None, arguments.tolerance)
            if not verdict:
                show(f"rejected: {verdict.reason}")
                return 1
            if instance.points is not None:
                title = title_of(certificate, verdict.reason)
                drawn = moat_picture(instance, certificate, title, kind, arguments.labelled)
                write_atomically(arguments.output, drawn)
                return 0
            scene = certificate_scene(instance, certificate, verdict.reason)
        elif arguments.probabilities:
            arguments.counting = True
            instance = files.only_instance(arguments, "min-perfect-matching")
            counted = instance if arguments.weighted else replace(instance, weights=None)
            scene = Scene(instance, note=_PROBABILITIES, shades=probabilities(counted))
        else:
            instance = files.only_instance(arguments, None)
            if instance.points is not None:
                drawn = moat_picture(instance, None, "", kind, arguments.labelled)
                write_atomically(arguments.output, drawn)
                return 0
            scene = plain_scene(instance)
        write_atomically(
            arguments.output, picture(replace(scene, labelled=arguments.labelled), kind)
        )
    return 0
