(** * Bounds on the scalar equation from a known point on

    Bounds on the speed give linear bounds on the solution. A Lipschitz constant confines the
    speed along the solution between two exponentials, as in (40) and (41), and the upper one is
    exact when the speed is affine with that slope. *)

From VslVerified Require Export Analysis.ScalarOde.

Section Tail.
Variables speed y : R -> R.
Hypothesis speed_nonnegative : forall v, 0 <= v -> 0 <= speed v.
Hypothesis solves : solves_ode speed y.
Variable t0 : R.
Hypothesis start : 0 <= t0.

Let gained d := y (t0 + d) - y t0.
Let pace d := speed (y (t0 + d)).

Let gained_derivative : derivative_on nonnegative gained pace.
Proof.
  intros d later. destruct (ode_restarts speed y t0 speed_nonnegative solves start) as (_ & _ & D).
  apply (derivative_value _ _ _ _ _ (D d later)). now rewrite Rplus_minus.
Qed.

Let gained_start : gained 0 = 0.
Proof. unfold gained. rewrite Rplus_0_r. ring. Qed.

Let onward a b : 0 <= a <= b -> y (t0 + a) <= y (t0 + b).
Proof. intros. apply (ode_monotone speed); auto. lra. Qed.

Let ahead d : 0 <= d -> 0 <= y t0 <= y (t0 + d).
Proof. intros. split; [now apply solves | apply (ode_monotone speed); auto; lra]. Qed.

Lemma tail_linear low high d :
  (forall v, y t0 <= v -> low <= speed v <= high) -> 0 <= d -> low * d <= y (t0 + d) - y t0 <= high * d.
Proof.
  intros range later. destruct (mean_value _ _ _ 0 d gained_derivative) as (c & [early _] & ?); [intros; bounds.. |].
  specialize (range _ (proj2 (ahead c early))). fold (gained d) (pace c) in *. nra.
Qed.

Variable K : R.
Hypothesis K_positive : 0 < K.

Lemma tail_affine d :
  (forall v, y t0 <= v -> speed v = speed (y t0) + K * (v - y t0)) -> 0 <= d ->
  speed (y (t0 + d)) = speed (y t0) * exp (K * d) /\ y (t0 + d) - y t0 = speed (y t0) * (exp (K * d) - 1) / K.
Proof.
  intros affine later.
  assert (conserved : exp (- K * d) * (speed (y t0) + K * gained d) =
                      exp (- K * 0) * (speed (y t0) + K * gained 0)).
  { apply (constant_from_zero (fun d => exp (- K * d) * (speed (y t0) + K * gained d))); [| easy].
    intros s inside. pose proof (gained_derivative s inside). differentiate.
    unfold pace, gained. rewrite (affine (y (t0 + s))) by now apply ahead. ring. }
  rewrite gained_start, !Rmult_0_r, exp_0 in conserved. apply (f_equal (Rmult (exp (K * d)))) in conserved.
  rewrite <- Rmult_assoc, exp_cancel in conserved by ring. unfold gained in conserved.
  split; [rewrite affine by (now apply ahead); lra |]. apply (Rmult_eq_reg_l K); [field_simplify |]; lra.
Qed.

Hypothesis speed_lipschitz : lipschitz_on nonnegative speed K.

Let pace_close a b : 0 <= a <= b -> Rabs (pace b - pace a) <= K * (gained b - gained a).
Proof.
  intros ordered. eapply Rle_trans; [apply speed_lipschitz; apply solves; lra |].
  pose proof (onward a b ordered). unfold gained. rewrite Rabs_pos_eq; lra.
Qed.

Let pace_upper d : 0 <= d -> pace d <= pace 0 + K * gained d <= pace 0 * exp (K * d).
Proof.
  assert (linear : forall s, 0 <= s -> pace s <= pace 0 + K * gained s).
  { intros s ?. pose proof (pace_close 0 s ltac:(lra)) as close. rewrite gained_start in close. abs_bounds. }
  intros later. split; [auto |].
  replace (pace 0 * _) with (exp (K * d) * (pace 0 + K * gained 0)) by (rewrite gained_start; ring).
  apply (gronwall (fun s => pace 0 + K * gained s) (fun s => K * pace s)); [| | easy].
  - intros s inside. pose proof (gained_derivative s inside). differentiate. ring.
  - intros. apply Rmult_le_compat_l; [lra | auto].
Qed.

Let pace_lower d : 0 <= d -> pace 0 * exp (- K * d) <= pace d.
Proof.
  intros later. apply le_epsilon. intros eps positive.
  enough (0 <= pace d + eps - pace 0 * exp (- K * d)) by lra.
  apply (stays_nonnegative 0 d (fun s => pace s + eps - pace 0 * exp (- K * s))); [| | | lra].
  - generalize (lipschitz_continuous _ _ _ speed_lipschitz) (ode_continuous _ _ solves). intros.
    unfold pace. continuity_rules; intros; [| apply solves]; bounds.
  - rewrite Rmult_0_r, exp_0. lra.
  - intros c [inside _] zero.
    destruct (rises_to_the_right nonnegative (fun s => - K * gained s - pace 0 * exp (- K * s)) c (K * eps))
      as (delta & ? & rises); [| nra |].
    + pose proof (gained_derivative c inside). differentiate. nra.
    + exists delta. split; [easy |]. intros s soon.
      generalize (rises s ltac:(bounds) soon) (pace_close c s ltac:(lra)). intros. abs_bounds.
Qed.

Lemma tail_exponential d :
  0 <= d ->
  speed (y t0) * exp (- K * d) <= speed (y (t0 + d)) <= speed (y t0) * exp (K * d) /\
  speed (y t0) * (1 - exp (- K * d)) / K <= y (t0 + d) - y t0 <= speed (y t0) * (exp (K * d) - 1) / K.
Proof.
  intros later. replace (speed (y t0)) with (pace 0) by (unfold pace; now rewrite Rplus_0_r).
  fold (pace d) (gained d). generalize (pace_upper d later) (pace_lower d later). intros.
  repeat split; [lra | lra | apply Rle_div_l; [easy |] | apply Rle_div_r; lra].
  assert (falls : - K * gained d - pace 0 * exp (- K * d) <= - K * gained 0 - pace 0 * exp (- K * 0)).
  { apply (nonincreasing_from_zero (fun s => - K * gained s - pace 0 * exp (- K * s))
             (fun s => K * (pace 0 * exp (- K * s) - pace s))); [| easy |].
    - intros s inside. pose proof (gained_derivative s inside). differentiate. ring.
    - intros s [inside _]. pose proof (pace_lower s inside). nra. }
  rewrite gained_start, !Rmult_0_r, exp_0 in falls. lra.
Qed.
End Tail.
