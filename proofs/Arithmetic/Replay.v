(** * The model on bit patterns

    gates/replay turns each line of cases.txt into a [row] and evaluates [mismatches]. No theorem
    depends on this file. *)

From Flocq Require Binary Bits.
From VslVerified Require Export Arithmetic.Definitions.

Definition of_bits (bits : Z) : double := Binary.B2BSN 53 1024 (Bits.b64_of_bits bits).

(** NaN becomes 0x7ff8000000000000. *)
Definition to_bits (a : double) : Z := Bits.bits_of_b64 (Binary.BSN2B 53 1024 Bits.default_nan_pl64 a).

Inductive operation :=
| AddDownUp | MultiplyDownUp | DivideDownUp | SqrtDownUp | Remainder
| Add | Subtract | Multiply | Divide | SquareRoot | Square | Width | Around | TimesPowerOfTwo | Exp | ExpMinusOne.

Definition ends (x : interval) : list double := [lo x; hi x].

Definition run (name : operation) (inputs : list double) : list double :=
  match name, inputs with
  | AddDownUp, [a; b] => [add_down a b; add_up a b]
  | MultiplyDownUp, [a; b] => [multiply_down a b; multiply_up a b]
  | DivideDownUp, [a; b] => [divide_down a b; divide_up a b]
  | SqrtDownUp, [a] => [sqrt_down a; sqrt_up a]
  | Remainder, [a] => [remainder a]
  | Add, [a; b; c; d] => ends (add (between a b) (between c d))
  | Subtract, [a; b; c; d] => ends (subtract (between a b) (between c d))
  | Multiply, [a; b; c; d] => ends (multiply (between a b) (between c d))
  | Divide, [a; b; c; d] => ends (divide (between a b) (between c d))
  | SquareRoot, [a; b] => ends (square_root (between a b))
  | Square, [a; b] => ends (square (between a b))
  | Width, [a; b] => [width (between a b)]
  | Around, [a; b] => ends (around a b)
  | TimesPowerOfTwo, [a; b; k] => ends (times_power_of_two (between a b) (Btrunc k))
  | Exp, [a; b] => ends (exponential (between a b))
  | ExpMinusOne, [a; b] => ends (exp_minus_one (between a b))
  | _, _ => []
  end.

Record row := case { line : Z; name : operation; inputs : list Z; results : list Z }.

(** The lines whose results are not the model's, each with the model's. *)
Definition mismatches : list row -> list (Z * list Z) :=
  flat_map (fun r =>
    let model := map to_bits (run (name r) (map of_bits (inputs r))) in
    if list_eq_dec Z.eq_dec model (results r) then [] else [(line r, model)]).
