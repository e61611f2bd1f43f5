(** * The series of exp, over the reals

    exp r = 1 + r + r^2 q, where q is the sum of r^n / (n + 2)!. Lagrange's form of the remainder
    bounds what is lost by stopping at n = 12. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From Interval Require Import Tactic.
Open Scope R_scope.

Lemma exp_taylor n r :
  exists c, 0 < c < 1 /\ exp r = sum_f_R0 (fun m => r ^ m / INR (fact m)) n + r ^ S n / INR (fact (S n)) * exp (r * c).
Proof.
  assert (derivatives : forall m t, Derive_n (fun t => exp (r * t)) m t = r ^ m * exp (r * t)).
  { induction m as [| m previous]; intros t; simpl; [ring |]. rewrite (Derive_ext _ _ t previous).
    apply is_derive_unique. auto_derive; [easy | ring]. }
  destruct (Taylor_Lagrange (fun t => exp (r * t)) n 0 1) as (c & inside & expansion); [lra | |].
  - intros t _ [| m] _; [easy |]. eapply ex_derive_ext; [symmetry; apply derivatives | now auto_derive].
  - exists c. split; [easy |]. rewrite Rmult_1_r in expansion. rewrite expansion, derivatives, Rminus_0_r, pow1.
    f_equal; [apply sum_eq; intros m _; rewrite derivatives, pow1, Rmult_0_r, exp_0 |]; unfold Rdiv; ring.
Qed.

Fixpoint factorial (n : nat) : Z := match n with O => 1 | S m => Z.of_nat n * factorial m end.

Lemma factorial_spec n : INR (fact n) = IZR (factorial n).
Proof. induction n as [| n previous]; [easy |]. now rewrite fact_simpl, mult_INR, previous, INR_IZR_INZ, <- mult_IZR. Qed.

(** Writes out a sum of known length. The factorials are too large for unary numbers. *)
Ltac write_out :=
  cbn [sum_f_R0 Nat.add]; rewrite !factorial_spec;
  repeat match goal with |- context [factorial ?n] =>
    let v := eval vm_compute in (factorial n) in change (factorial n) with v
  end.

Definition series (r : R) : R := sum_f_R0 (fun n => r ^ n / INR (fact (n + 2))) 12.

Lemma series_error r : Rabs r <= 0.35 -> exists q, exp r = 1 + r + r ^ 2 * q /\ Rabs (q - series r) <= 1e-18.
Proof.
  intros range%Rabs_le_between. destruct (exp_taylor 15 r) as (c & inside & ->).
  exists (series r + (r ^ 13 / 1307674368000 + r ^ 14 / 20922789888000 * exp (r * c))). split.
  - unfold series. write_out. field.
  - unfold Rminus. rewrite Rplus_comm, <- Rplus_assoc, Rplus_opp_l. assert (0 <= c <= 1) by lra. clear inside. interval.
Qed.

Lemma ln2_digits :
  7382048951581813 / 2 ^ 85 <= ln 2 - 2977044471 / 2 ^ 32 <= 7382048951581815 / 2 ^ 85.
Proof. split; interval with (i_prec 100). Qed.

Lemma exp_overflows r : 710 <= r -> 2 ^ 1024 <= exp r.
Proof.
  intros beyond. apply Rle_trans with (exp 710); [interval with (i_prec 60) | destruct beyond as [?%exp_increasing | <-]; lra].
Qed.

Lemma exp_underflows r : r <= -746 -> exp r <= / 2 ^ 1074.
Proof.
  intros beyond. apply Rle_trans with (exp (-746)); [destruct beyond as [?%exp_increasing | ->]; lra | interval with (i_prec 60)].
Qed.
