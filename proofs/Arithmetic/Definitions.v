(** * A model of the interval arithmetic on binary64

    Each function below follows the C# member that its comment names, in src/VslVerified/Intervals,
    one floating-point operation for another. Nothing is proved here. The doubles are Flocq's: IEEE
    754 with signed zeros, subnormals and infinities, and with all NaNs taken as one. *)

From Coq Require Export ZArith Reals Bool List.
From Flocq Require Export Core BinarySingleNaN.
Export ListNotations.
#[global] Open Scope R_scope.

(** ** What the processor and System.Math provide

    Every operation rounds to nearest, with ties to even. A comparison with NaN is false. *)

Definition double : Set := binary_float 53 1024.
#[global] Instance precision_positive : Prec_gt_0 53 := eq_refl.
#[global] Instance precision_below_range : Prec_lt_emax 53 1024 := eq_refl.

Declare Scope double_scope.
Delimit Scope double_scope with D.
Bind Scope double_scope with double.
Notation "- a" := (@Bopp 53 1024 a%D) : double_scope.
Notation "a + b" := (@Bplus 53 1024 _ _ mode_NE a%D b%D) : double_scope.
Notation "a - b" := (@Bminus 53 1024 _ _ mode_NE a%D b%D) : double_scope.
Notation "a * b" := (@Bmult 53 1024 _ _ mode_NE a%D b%D) : double_scope.
Notation "a / b" := (@Bdiv 53 1024 _ _ mode_NE a%D b%D) : double_scope.
Notation "a <=? b" := (@Bleb 53 1024 a%D b%D) : double_scope.
Notation "a <? b" := (@Bltb 53 1024 a%D b%D) : double_scope.
Notation "a =? b" := (@Beqb 53 1024 a%D b%D) : double_scope.

Definition nan : double := B754_nan.
Definition infinity : double := B754_infinity false.
Definition zero : double := B754_zero false.

(** The double nearest to m 2^e. *)
Definition dyadic (m e : Z) : double := binary_normalize 53 1024 _ _ mode_NE m e false.
Definition whole (n : Z) : double := dyadic n 0.

(** Math.FusedMultiplyAdd, Sqrt and Round. BitIncrement and BitDecrement are [Bsucc] and [Bpred]. *)
Definition fma (a b c : double) : double := Bfma mode_NE a b c.
Definition root (a : double) : double := Bsqrt mode_NE a.
Definition round_to_whole (a : double) : double := Bnearbyint mode_NE a.

(** Math.Max and Min, which pass on NaN and put -0 below 0. *)
Definition larger (a b : double) : double :=
  if is_nan a || is_nan b then nan else if (a <? b)%D || ((a =? b)%D && Bsign a) then b else a.
Definition smaller (a b : double) : double := (- larger (- a) (- b))%D.

(** ** Intervals and their meaning *)

Record interval := between { lo : double; hi : double }.

(** The real number [r] is at most the double [a], or at least it. NaN bounds nothing. *)
Definition above (a : double) (r : R) : Prop := a = infinity \/ (is_finite a = true /\ r <= B2R a).
Definition below (a : double) (r : R) : Prop := a = (- infinity)%D \/ (is_finite a = true /\ B2R a <= r).
Definition contains (x : interval) (r : R) : Prop := below (lo x) r /\ above (hi x) r.

Definition undefined : interval := between nan nan.

Section Model.
Local Open Scope double_scope.

(** ** Rounding.cs *)

(** Tiny, the double nearest to 1e-288. *)
Definition tiny : double := dyadic 0x137d99cc506d59 (-1009).

(** AboveUnderflow. *)
Definition above_underflow (nearest : double) : double :=
  if (nearest =? zero) && Bsign nearest then zero else Bsucc nearest.

(** AddUp and AddDown. *)
Definition add_up (a b : double) : double :=
  let sum := a + b in
  let part := sum - a in
  let error := (a - (sum - part)) + (b - part) in
  if error <=? zero then sum else Bsucc sum.
Definition add_down (a b : double) : double := - add_up (- a) (- b).

(** MultiplyUp and MultiplyDown. *)
Definition multiply_up (a b : double) : double :=
  let product := a * b in
  if tiny <=? Babs product then (if fma a b (- product) <=? zero then product else Bsucc product)
  else if (a =? zero) || (b =? zero) then zero else above_underflow product.
Definition multiply_down (a b : double) : double := - multiply_up (- a) b.

(** DivideUp and DivideDown, for a positive [b]. *)
Definition divide_up (a b : double) : double :=
  let quotient := a / b in
  if (tiny <=? Babs a) && (tiny <=? Babs quotient)
  then (if fma (- quotient) b a <=? zero then quotient else Bsucc quotient)
  else if a =? zero then zero else above_underflow quotient.
Definition divide_down (a b : double) : double := - divide_up (- a) b.

(** SqrtUp and SqrtDown. *)
Definition sqrt_up (a : double) : double :=
  let s := root a in
  if (a =? zero) || ((tiny <=? a) && (zero <=? fma s s (- a))) then s else Bsucc s.
Definition sqrt_down (a : double) : double :=
  let s := root a in
  if (a =? zero) || ((tiny <=? a) && (fma s s (- a) <=? zero)) then s else Bpred s.

(** ** Interval.cs *)

(** IsDefined, Width, and the conversion from double. *)
Definition is_defined (x : interval) : bool := lo x <=? hi x.
Definition width (x : interval) : double := add_up (hi x) (- lo x).
Definition point (a : double) : interval := if is_finite a then between a a else undefined.

(** The operators. *)
Definition negate (x : interval) : interval := between (- hi x) (- lo x).
Definition add (x y : interval) : interval := between (add_down (lo x) (lo y)) (add_up (hi x) (hi y)).
Definition subtract (x y : interval) : interval := add x (negate y).

Definition multiply_oriented (x y : interval) : interval :=
  if zero <=? lo x then
    between (multiply_down (if zero <=? lo y then lo x else hi x) (lo y))
            (multiply_up (if zero <=? hi y then hi x else lo x) (hi y))
  else
    between (smaller (multiply_down (lo x) (hi y)) (multiply_down (hi x) (lo y)))
            (larger (multiply_up (lo x) (lo y)) (multiply_up (hi x) (hi y))).
Definition multiply (x y : interval) : interval :=
  if negb (is_defined x) || negb (is_defined y) then undefined
  else if hi x <=? zero then multiply_oriented (negate x) (negate y) else multiply_oriented x y.

Definition divide_oriented (x y : interval) : interval :=
  if negb (zero <? lo y) || negb (is_defined x) then undefined
  else between (divide_down (lo x) (if zero <=? lo x then hi y else lo y))
               (divide_up (hi x) (if zero <=? hi x then lo y else hi y)).
Definition divide (x y : interval) : interval :=
  if hi y <? zero then divide_oriented (negate x) (negate y) else divide_oriented x y.

(** Around, Abs and Square. *)
Definition around (centre radius : double) : interval :=
  if is_finite centre && (zero <=? radius) then between (add_down centre (- radius)) (add_up centre radius)
  else undefined.
Definition absolute (x : interval) : interval :=
  if zero <=? lo x then x else if hi x <=? zero then negate x
  else if is_defined x then between zero (larger (- lo x) (hi x)) else undefined.
Definition square (x : interval) : interval := multiply (absolute x) (absolute x).

(** ** Powers.cs *)

(** Real, with the exponent 0.5. *)
Definition square_root (x : interval) : interval :=
  if zero <=? lo x then between (sqrt_down (lo x)) (sqrt_up (hi x)) else undefined.

(** TimesPowerOfTwo. Its loop has no counter; [rounds] is enough for it to end. *)
Fixpoint scale (rounds : nat) (x : interval) (k : Z) : interval :=
  match rounds with
  | O => undefined
  | S rest =>
    let step := Z.max (-1000) (Z.min k 1000) in
    let scaled := multiply x (point (dyadic 1 step)) in
    if (k - step =? 0)%Z then scaled else scale rest scaled (k - step)
  end.
Definition times_power_of_two (x : interval) (k : Z) : interval := scale (S (Z.to_nat (Z.abs k / 1000))) x k.

(** ** Exponential.cs *)

(** Ln2Head, Ln2Rest, Ln2Tail and InverseLn2, then double.MaxValue, double.Epsilon and the literal 0.35. *)
Definition ln2_head : double := dyadic 2977044471 (-32).
Definition ln2_rest : double := dyadic 0x1a39ef35793c76 (-85).
Definition ln2_tail : interval := between (Bpred ln2_rest) (Bsucc ln2_rest).
Definition inverse_ln2 : double := dyadic 0x171547652b82fe (-52).
Definition largest : double := dyadic (2 ^ 53 - 1) 971.
Definition least : double := dyadic 1 (-1074).
Definition small : double := dyadic 0x16666666666666 (-54).

(** Remainder. *)
Definition reciprocal (n : Z) : double := whole 1 / whole n.
Definition coefficients : list double :=
  map reciprocal [6227020800; 479001600; 39916800; 3628800; 362880; 40320; 5040; 720; 120; 24; 6; 2]%Z.
Definition remainder (r : double) : double :=
  fold_left (fun sum coefficient => fma sum r coefficient) coefficients (reciprocal 87178291200).

(** SmallExpMinusOne. *)
Definition small_exp_minus_one (r : interval) : interval :=
  let error := add_up (dyadic 1 (-52)) (width r) in
  add r (multiply (square r) (around (remainder (lo r)) error)).

(** ExpAt. *)
Definition reduce (x k : double) : interval :=
  subtract (subtract (point x) (point (k * ln2_head))) (multiply (point k) ln2_tail).
Definition exp_at (x : double) : interval :=
  if whole 710 <? x then between largest infinity
  else if x <? whole (-746) then between zero least
  else let k := round_to_whole (x * inverse_ln2) in
       times_power_of_two (add (point (whole 1)) (small_exp_minus_one (reduce x k))) (Btrunc k).

(** Exp. *)
Definition exponential (x : interval) : interval :=
  if negb (is_defined x) then undefined
  else if lo x =? hi x then exp_at (lo x) else between (lo (exp_at (lo x))) (hi (exp_at (hi x))).

(** ExpMinusOneAt and ExpMinusOne. *)
Definition exp_minus_one_at (x : double) : interval :=
  if Babs x <=? small then small_exp_minus_one (point x) else subtract (exp_at x) (point (whole 1)).
Definition exp_minus_one (x : interval) : interval :=
  if is_defined x then between (lo (exp_minus_one_at (lo x))) (hi (exp_minus_one_at (hi x))) else undefined.
End Model.
