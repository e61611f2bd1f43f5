(** * The model of the interval arithmetic is sound

    The statements use only the terms of [Arithmetic/Definitions.v] and of the libraries. They are
    about that model, and not about the C#, which is compared with it bit for bit on cases.txt.

    [contains x r] holds only if neither end of [x] is NaN, so each conclusion of that form also says
    that the result is defined. No theorem restricts the size of an operand: overflow, subnormals,
    both zeros and infinite ends are all covered. *)

From VslVerified Require Export Arithmetic.Definitions.
From VslVerified Require Arithmetic.Series Arithmetic.Exponential.
Import Series Arithmetic.Exponential.

(** ** Rounding *)

(** For finite operands, each real result lies between the two directed ones. *)
Theorem directed_rounding_encloses (a b : double) (first : is_finite a = true) (second : is_finite b = true) :
  contains (between (add_down a b) (add_up a b)) (B2R a + B2R b) /\
  contains (between (multiply_down a b) (multiply_up a b)) (B2R a * B2R b) /\
  (0 < B2R b -> contains (between (divide_down a b) (divide_up a b)) (B2R a / B2R b)) /\
  (0 <= B2R a -> contains (between (sqrt_down a) (sqrt_up a)) (sqrt (B2R a))).
Proof.
  pose proof (Rle_refl _ : huge (two_to 2098)) as large. split; [| split; [| split]].
  - apply (add_contains (between a a) (between b b)); split; right; auto using Rle_refl.
  - rewrite <- !(reading_finite (two_to 2098)) by easy.
    split; [apply (multiply_down_below large) | apply (multiply_up_above large)]; now apply finite_not_nan.
  - rewrite <- !(reading_finite (two_to 2098)) by easy.
    split; [apply (divide_down_below large) | apply (divide_up_above large)]; auto using finite_not_nan.
  - now apply sqrt_finite.
Qed.

(** ** Intervals *)

(** A finite double converts to an interval that contains it, and an interval that contains a number is defined. *)
Theorem intervals_are_inhabited :
  (forall a : double, is_finite a = true -> contains (point a) (B2R a)) /\
  (forall r, contains (between (- infinity) infinity) r) /\
  (forall x r, contains x r -> is_defined x = true) /\ is_defined undefined = false.
Proof.
  split; [intros; now apply point_contains | split; [split; now left | split; [exact contains_defined | easy]]].
Qed.

(** These operations are defined for all operands, and contain the real result. *)
Theorem arithmetic_encloses x y r s (first : contains x r) (second : contains y s) :
  contains (negate x) (- r) /\ contains (add x y) (r + s) /\ contains (subtract x y) (r - s) /\
  contains (multiply x y) (r * s) /\ contains (absolute x) (Rabs r) /\ contains (square x) (r * r) /\
  forall k, contains (times_power_of_two x k) (r * powerRZ 2 k).
Proof.
  do 6 (split; [auto using negate_contains, add_contains, subtract_contains, multiply_contains,
                  absolute_contains, square_contains |]).
  intros k. rewrite <- (bpow_powerRZ radix2). now apply times_power_of_two_contains.
Qed.

(** A quotient is undefined if the divisor contains zero. Otherwise it contains the real quotient. *)
Theorem division_encloses x y r s (first : contains x r) (second : contains y s) :
  (contains y 0 -> divide x y = undefined) /\ (~ contains y 0 -> contains (divide x y) (r / s)).
Proof. split; [apply divide_undefined | now apply divide_contains]. Qed.

(** A square root is undefined if the operand contains a negative number. Otherwise it contains the real root. *)
Theorem square_root_encloses x r (inside : contains x r) :
  (r < 0 -> square_root x = undefined) /\
  ((forall s, contains x s -> 0 <= s) -> contains (square_root x) (sqrt r)).
Proof. split; [now apply square_root_undefined | now apply square_root_contains]. Qed.

(** Whatever is computed from an undefined interval is undefined. *)
Theorem undefined_spreads x k :
  Forall (fun result => result = undefined)
    [add undefined x; add x undefined; subtract undefined x; subtract x undefined; multiply undefined x;
     multiply x undefined; divide undefined x; divide x undefined; negate undefined; absolute undefined;
     square undefined; square_root undefined; times_power_of_two undefined k; exponential undefined;
     exp_minus_one undefined].
Proof. pose proof (undefined_operand x). repeat constructor; try tauto. apply scale_undefined. Qed.

(** ** The exponential *)

(** For |r| <= 0.35, exp r = 1 + r + r^2 q. The terms of q up to r^12 are within 1e-18 of it. *)
Theorem exp_truncation_bound r (range : Rabs r <= 0.35) :
  exists q, exp r = 1 + r + r ^ 2 * q /\ Rabs (q - sum_f_R0 (fun n => r ^ n / INR (fact (n + 2))) 12) <= 1e-18.
Proof. now apply series_error. Qed.

(** The double that Horner's rule gives for that sum, with all its rounding, is within 2^-52 of q. *)
Theorem exp_remainder_bound (a : double) (fits : is_finite a = true) (range : Rabs (B2R a) <= 0.35) :
  is_finite (remainder a) = true /\
  exists q, exp (B2R a) = 1 + B2R a + B2R a ^ 2 * q /\ Rabs (q - B2R (remainder a)) <= / 2 ^ 52.
Proof.
  generalize (remainder_error a _ fits range range). now rewrite Rminus_eq_0, Rabs_R0, Rplus_0_r, bpow_powerRZ.
Qed.

(** The two constants that stand for ln 2 enclose it. *)
Theorem ln2_is_enclosed : contains ln2_tail (ln 2 - B2R ln2_head).
Proof.
  destruct (dyadic_exactly 53 2977044471 (-32)) as [_ head]; try easy.
  unfold ln2_head. rewrite head. exact ln2_tail_contains.
Qed.

(** Range reduction, series and scaling together contain the real exponential, for every operand. *)
Theorem exp_encloses x r (inside : contains x r) :
  contains (exponential x) (exp r) /\ contains (exp_minus_one x) (exp r - 1).
Proof. split; [now apply exponential_contains | now apply exp_minus_one_contains]. Qed.
