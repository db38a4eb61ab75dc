(* The parser round the extracted checker. It prints "accepted" or "rejected" for each claim.

   A claim is a run of lines up to the line "end". Each line is a name and then decimal integers,
   with one space before each. docs/trust.md describes them. *)

(* The extracted code has a module Z of its own. *)
module Zarith = Z
open Proved

let fail format = Printf.ksprintf failwith format

(* The integer in line[first, last). *)
let integer line first last =
  let digits = if first < last && line.[first] = '-' then first + 1 else first in
  let small = ref 0 in
  if digits = last then fail "a number has no digits";
  for i = digits to last - 1 do
    if line.[i] < '0' || line.[i] > '9' then fail "%C is not a digit" line.[i];
    small := (10 * !small) + Char.code line.[i] - Char.code '0'
  done;
  if last - digits > 9 then Zarith.of_substring_base 10 line ~pos:first ~len:(last - first)
  else Zarith.of_int (if digits > first then - !small else !small)

let parse_line line =
  let spaces = ref 0 in
  String.iter (fun c -> if c = ' ' then incr spaces) line;
  let word_end from = try String.index_from line from ' ' with Not_found -> String.length line in
  let last = ref (word_end 0) in
  let name = String.sub line 0 !last in
  let next _ =
    let first = !last + 1 in
    last := word_end first;
    integer line first !last
  in
  (name, Array.init !spaces next)

(* An array that nothing changes, as a function on all integers. *)
let lookup default array =
  let length = Zarith.of_int (Array.length array) in
  fun i -> if Zarith.sign i >= 0 && Zarith.lt i length then array.(Zarith.to_int i) else default

let judge (lines : (string * Zarith.t array) list) =
  let has name = List.mem_assoc name lines in
  let numbers name = if has name then List.assoc name lines else fail "%s is missing" name in
  let one_of what choices =
    match List.filter (fun (name, _) -> has name) choices with
    | [ (_, choice) ] -> choice
    | _ -> fail "there is not exactly one known %s" what
  in
  let exactly length name =
    if Zarith.equal length (Zarith.of_int (Array.length (numbers name))) then numbers name
    else fail "%s does not have %s numbers" name (Zarith.to_string length)
  in
  let single name = (exactly Zarith.one name).(0) in
  let column length name = lookup Zarith.zero (exactly length name) in
  let nonzero f i = Zarith.sign (f i) <> 0 in
  if not (Zarith.equal (single "format") Zarith.one) then fail "the format is not 1";

  (* The graph and the claim: the theorem is about these, so they must be read rightly. *)
  let n = single "vertices" and m = single "edges" in
  let graph =
    { vertices = n; edges = m; tail = column m "tail"; head = column m "head";
      weight = column m "weight" }
  in
  let limits length name flags =
    let limit = column length name and limited = nonzero (column length flags) in
    fun i -> if limited i then Some (limit i) else None
  in
  let network () =
    { directed = Zarith.sign (single "directed") <> 0; lower = column m "lower";
      capacity = limits m "capacity" "limited" }
  in
  let roles () =
    let source = nonzero (column n "source") and sink = nonzero (column n "sink") in
    let most = limits n "most" "bounded" in
    fun v -> if source v then Source (most v) else if sink v then Sink (most v) else Inner
  in
  let answer solution =
    one_of "status"
      [ ("optimal", fun () -> Optimal (solution (), single "optimal"));
        ("infeasible", fun () -> Infeasible);
        ("unbounded", fun () -> Unbounded) ] ()
  in
  let chosen () = answer (fun () -> Array.to_list (numbers "solution")) in
  let flow () =
    answer (fun () -> { units = column (arcs graph (network ())) "solution"; per = Zarith.one })
  in
  let flags name = nonzero (column n name) in
  let cut () =
    let side () = flags "side" in
    one_of "status"
      [ ("optimal", fun () -> MaxCut (Optimal (side (), single "optimal")));
        ("infeasible", fun () -> MaxCut Infeasible);
        ("unbounded", fun () -> MaxCut Unbounded);
        ("bracket", fun () ->
            let ends = exactly (Zarith.of_int 2) "bracket" in
            BoundedCut (side (), ends.(0), ends.(1))) ] ()
  in
  let within sense = Limited (sense, column n "f_low", column n "f", chosen ()) in
  let factor sense = if has "f_low" then within sense else Factor (sense, column n "f", chosen ()) in
  let some_pairs sense =
    let max_cost = if has "max_cost" then Some (single "max_cost") else None in
    Partial (sense, column n "f", max_cost, chosen ())
  in
  let claim =
    one_of "problem"
      [ ("min-perfect-matching", fun () -> PerfectMatching (Min, chosen ()));
        ("max-perfect-matching", fun () -> PerfectMatching (Max, chosen ()));
        ("max-matching", fun () -> MaxMatching (chosen ()));
        ("max-weight-matching", fun () -> MaxWeightMatching (chosen ()));
        ("min-weight-matching", fun () -> BestMaxMatching (Min, chosen ()));
        ("max-weight-max-matching", fun () -> BestMaxMatching (Max, chosen ()));
        ("assignment", fun () -> Assignment (Min, flags "row", chosen ()));
        ("max-assignment", fun () -> Assignment (Max, flags "row", chosen ()));
        ("min-f-factor", fun () -> factor Min);
        ("max-f-factor", fun () -> factor Max);
        ("limited-assignment", fun () -> within Min);
        ("max-limited-assignment", fun () -> within Max);
        ("partial-assignment", fun () -> some_pairs Min);
        ("max-partial-assignment", fun () -> some_pairs Max);
        ("transport", fun () -> Transport (network (), column n "demand", flow ()));
        ("min-cost-flow", fun () -> MinCostFlow (network (), column n "demand", flow ()));
        ("max-flow", fun () -> MaxFlow (network (), roles (), flow ()));
        ("min-cost-max-flow", fun () -> MinCostMaxFlow (network (), roles (), flow ()));
        ("min-t-join", fun () -> MinJoin (flags "terminal", flags "boundary", chosen ()));
        ("postman", fun () -> Postman (chosen ()));
        ("max-cut", cut) ] ()
  in

  (* The witness: the theorem holds whatever this is. What is missing is empty, or zero. *)
  let given name = if has name then numbers name else [||] in
  let hint name = lookup Zarith.zero (given name) and listed name = Array.to_list (given name) in
  let nest prefix =
    let part name = hint (prefix ^ name) in
    { sets = Zarith.of_int (Array.length (given (prefix ^ "parent")));
      innermost = part "innermost"; parent = part "parent"; place = part "place";
      occupant = part "occupant"; first = part "first"; width = part "width"; top = part "top" }
  in
  let gadgets kind =
    let all = given "ports" and next = ref 0 in
    let take count =
      let own = Array.sub all !next (Zarith.to_int count) in
      next := !next + Array.length own;
      Array.to_list own
    in
    Gadgets (kind, lookup [] (Array.map take (given "port-counts")))
  in
  check graph claim
    { tutte_set = { removed = nonzero (hint "tutte_set"); components = nest "component-" };
      duals =
        { scale = hint "scale" Zarith.zero; vertex_dual = hint "vertex_duals";
          set_dual = hint "set_duals"; set_above = hint "above"; blossoms = nest "set-" };
      shift = hint "shift" Zarith.zero;
      for_factor =
        (if has "band" then gadgets Band
         else if has "planar" then gadgets Planar
         else if has "grid" then gadgets Grid
         else if has "vertex" then Vertex (single "vertex")
         else OddSum (nonzero (hint "odd_sum")));
      for_limits = { rungs = Zarith.of_int (Array.length (given "rungs")); rung = hint "rungs" };
      for_flow =
        { cut = nonzero (hint "cut"); potential = hint "potentials"; path = listed "path";
          cycle = listed "cycle"; sample = { units = hint "solution"; per = Zarith.one } };
      part =
        nonzero (hint (if has "cover" then "cover" else if has "part" then "part" else "odd_sum"));
      for_cut =
        { walks = hint "walks" Zarith.zero; face = hint "slot-face"; passed = hint "slot-dart";
          next = hint "slot-next"; previous = hint "slot-previous" } }

let rec read_claims lines =
  match input_line stdin with
  | exception End_of_file -> if lines <> [] then fail "the last claim has no end"
  | "end" ->
      print_endline (if judge lines then "accepted" else "rejected");
      read_claims []
  | line ->
      let name, numbers = parse_line line in
      if List.mem_assoc name lines then fail "%s is given twice" name;
      read_claims ((name, numbers) :: lines)

let () =
  let stop status message = prerr_endline message; exit status in
  if Array.length Sys.argv > 1 then stop 2 "usage: planarcert check FILE CERT --proved PROGRAM";
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 200 };
  try read_claims [] with
  | Failure message | Invalid_argument message -> stop 2 message
  | Stack_overflow -> stop 3 "out of stack; raise it with ulimit -s"
  | Out_of_memory -> stop 3 "out of memory"
