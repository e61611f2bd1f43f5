(** * What exact arithmetic shows of some profiles, and what it must not show

    The theorems say that a test which passes is right. These examples say that the tests pass where they should. *)

From VslVerified Require Import Certificates.Smoothness Certificates.Tactic.

Notation formula g := ltac:(let e := read_function g in exact e) (only parsing).
Ltac computed := vm_cast_no_check (eq_refl true).

(** ** At the inlet *)

Definition leaves_upward (e : expression) : bool :=
  always_zero (signs_on e 0 0) && never_below (signs_on (derived e) 0 0.01).

Example profiles_that_rise_from_zero : forallb leaves_upward [
  formula (fun x => 4 * x ^ 2 * (1.2 - x) ^ 2);
  formula (fun x => 0.1 * (1 - cos (2 * PI * x)));
  formula (fun x => x - sin x);
  formula (fun x => power x 1.3 * (1 - x));
  formula (fun x => power (4 + x) 0.5 - 2);
  formula (fun x => exp (- (x - 0.5) ^ 2 / 0.01) - exp (-25));
  formula (fun x => tanh ((x - 0.5) / 0.05) + tanh 10)] = true.
Proof. computed. Qed.

Example tails_that_underflow : forallb (fun e => always_positive (signs_on e 0 0.01)) [
  formula (fun x => 0.7 + 0.1 * exp (-8000 * (x - 0.5) ^ 2) - 0.3 * exp (-8000 * (x - 0.7) ^ 2) - 0.7);
  formula (fun x => 1 + tanh ((x - 0.5) / 0.0005))] = true.
Proof. computed. Qed.

(** ** Touching the maximal density *)

Definition is_admitted (e : expression) : bool := stays_within 0.5 1.6 e 0 1.

Example profiles_that_touch : forallb is_admitted [
  formula (fun x => 0.7 + 0.9 * sin (3 * x) ^ 2);
  formula (fun x => 0.7 + 0.9 * 27 / 4 * x * (1 - x) ^ 2);
  formula (fun x => 0.7 + 0.9 * (x / 0.35) * exp 1 * exp (- x / 0.35));
  formula (fun x => 0.7 + 7.2 * x * (1 - x) * (1 - 2 * x * (1 - x)));
  formula (fun x => 0.7 + 0.9 * ln (1 + x) / ln 2);
  formula (fun x => 0.7 + 1.8 * sin (PI * x / 6));
  formula (fun x => Rmin 1.6 (0.7 + 2 * x ^ 2))] = true.
Proof. computed. Qed.

Example profiles_that_cross : forallb (fun e => negb (is_admitted e)) [
  formula (fun x => 0.7 + (3.6 + 4e-15) * x * (1 - x));
  formula (fun x => 0.7 + 0.9 * exp (- (x - 0.4) ^ 2 / 0.01) + exp (-8000 * (x - 0.9) ^ 2) / 100)] = true.
Proof. computed. Qed.

(** ** Smooth joins, and corners *)

Example smooth_profiles : forallb (fun s => is_C1 s 1) [
  Table [(0, 0.7); (0.3, 0.71); (0.7, 1.3); (1, 0.9)]%Q;
  Formula (formula (fun x => Rmax 0 (x - 0.3) ^ 2 + power x 1.5));
  Before (Formula (formula (fun x => x ^ 2))) (Decimal 0.5) (Formula (formula (fun x => x - 0.25)))] = true.
Proof. computed. Qed.

Example rough_profiles : forallb (fun s => negb (is_C1 s 1)) [
  LinearTable [(0, 0.7); (0.3, 0.71); (1, 0.9)]%Q;
  Formula (formula (fun x => Rabs (x - 0.3)));
  Before (Formula (formula (fun x => x ^ 2))) (Decimal 0.5) (Formula (formula (fun x => x - 0.25 + 1e-20)))] = true.
Proof. computed. Qed.
