(** * The equation y' = speed(y), y(0) = 0

    While the speed is positive, the time needed to reach v is the integral of 1 / speed over
    [0, v]. Inverting that integral gives a solution, and every solution is its inverse. No
    Lipschitz constant is needed. A speed with zeros is covered by a separate Lipschitz argument. *)

From VslVerified Require Export Analysis.Integrals Analysis.Extrema.

Definition elapsed (speed : R -> R) (v : R) : R := integral 0 v (fun s => / speed s).

(** The speed is positive all the way from 0 to [v]. *)
Definition reachable (speed : R -> R) (v : R) : Prop := 0 <= v /\ forall s, 0 <= s <= v -> 0 < speed s.

Section Ode.
Variable speed : R -> R.
Hypothesis speed_continuous : continuous_on nonnegative speed.

Lemma elapsed_derivative (D : R -> Prop) :
  is_interval D -> D 0 -> (forall v, D v -> 0 <= v /\ 0 < speed v) ->
  derivative_on D (elapsed speed) (fun v => / speed v).
Proof.
  intros interval start moving. apply integral_derivative; auto. continuity_rules.
  - intros. now apply moving.
  - intros v inside. specialize (moving v inside). lra.
Qed.

Lemma elapsed_derivative_up_to v :
  reachable speed v -> derivative_on (segment 0 v) (elapsed speed) (fun v => / speed v).
Proof.
  intros [sign moving]. apply elapsed_derivative; [apply segment_interval | bounds |].
  intros s inside. split; [bounds | auto].
Qed.

Lemma elapsed_increasing u v : reachable speed v -> 0 <= u < v -> elapsed speed u < elapsed speed v.
Proof.
  intros reach ordered.
  destruct (mean_value _ _ _ u v (elapsed_derivative_up_to v reach)) as (c & ? & ?); [intros; bounds.. |].
  assert (0 < / speed c) by (apply Rinv_0_lt_compat, reach; lra). nra.
Qed.

Lemma elapsed_nonnegative v : reachable speed v -> 0 <= elapsed speed v.
Proof.
  intros reach. rewrite <- (integral_empty 0 (fun s => / speed s)).
  destruct (proj1 reach) as [? | <-]; [left; apply elapsed_increasing; [easy | lra] | now right].
Qed.

Section Solution.
Hypothesis speed_nonnegative : forall v, 0 <= v -> 0 <= speed v.
Variable y : R -> R.
Hypothesis solves : solves_ode speed y.

Lemma ode_monotone s t : 0 <= s <= t -> y s <= y t.
Proof.
  intros ordered. destruct solves as (_ & sign & Dy).
  destruct (mean_value _ _ _ s t Dy) as (c & ? & ?); [intros; bounds.. |].
  assert (0 <= speed (y c)) by (apply speed_nonnegative, sign; lra). nra.
Qed.

Lemma elapsed_of_solution v t : reachable speed v -> 0 <= t -> y t <= v -> elapsed speed (y t) = t.
Proof.
  intros reach later below. pose proof solves as (start & sign & Dy).
  assert (inside : forall s, segment 0 t s -> segment 0 v (y s)).
  { intros s on. pose proof (ode_monotone s t on). pose proof (sign s (proj1 on)). bounds. }
  destruct (mean_value (segment 0 t) (fun s => elapsed speed (y s)) (fun _ => 1) 0 t)
    as (c & _ & mean); auto.
  - intros s on. eapply derivative_value; [eapply derivative_comp; [| | exact inside] |].
    + now apply elapsed_derivative_up_to, inside.
    + apply (derivative_subset nonnegative), Dy; intros; bounds.
    + apply Rinv_l, Rgt_not_eq, reach, inside, on.
  - unfold elapsed in *. rewrite start, integral_empty in mean. lra.
Qed.

Lemma solution_at_elapsed v : reachable speed v -> y (elapsed speed v) = v.
Proof.
  intros reach. pose proof (elapsed_nonnegative v reach) as later.
  pose proof solves as (start & sign & Dy).
  destruct (Rlt_le_dec (y (elapsed speed v)) v) as [short | beyond].
  - pose proof (elapsed_of_solution v _ reach later (Rlt_le _ _ short)).
    pose proof (elapsed_increasing _ v reach (conj (sign _ later) short)). lra.
  - destruct (intermediate_value 0 (elapsed speed v) y v later) as (t & ? & value).
    + apply (continuous_on_subset nonnegative), (derivative_continuous _ _ _ Dy). intros; bounds.
    + destruct reach. lra.
    + rewrite <- value, (elapsed_of_solution v); auto; lra.
Qed.
End Solution.

Section PositiveSpeed.
Hypothesis speed_positive : forall v, 0 <= v -> 0 < speed v.

Let all_reachable v : 0 <= v -> reachable speed v.
Proof. split; [easy | intros; apply speed_positive; lra]. Qed.

Let elapsed_slope : derivative_on nonnegative (elapsed speed) (fun v => / speed v).
Proof. apply elapsed_derivative; [apply nonnegative_interval | bounds | auto]. Qed.

Let elapsed_order u v : 0 <= u -> 0 <= v -> elapsed speed u < elapsed speed v <-> u < v.
Proof.
  intros ? ?. split; [| intros; apply elapsed_increasing; auto].
  intros earlier. destruct (Rtotal_order u v) as [? | [-> | ?]]; [easy | lra |].
  enough (elapsed speed v < elapsed speed u) by lra. apply elapsed_increasing; auto.
Qed.

Let elapsed_injective u v : 0 <= u -> 0 <= v -> elapsed speed u = elapsed speed v -> u = v.
Proof.
  intros Pu Pv same. pose proof (elapsed_order u v Pu Pv). pose proof (elapsed_order v u Pv Pu). lra.
Qed.

Lemma ode_unique y1 y2 t : solves_ode speed y1 -> solves_ode speed y2 -> 0 <= t -> y1 t = y2 t.
Proof.
  intros first second later. assert (forall v, 0 <= v -> 0 <= speed v) by (left; auto).
  assert (0 <= y1 t) by now apply first. assert (0 <= y2 t) by now apply second.
  apply elapsed_injective; auto.
  rewrite (elapsed_of_solution ltac:(easy) y1 first (y1 t)),
    (elapsed_of_solution ltac:(easy) y2 second (y2 t)); auto using Rle_refl.
Qed.

Variable growth : R.
Hypothesis linear_growth : forall v, 0 <= v -> speed v <= growth * (1 + v).

(** No blow-up: the elapsed time is at least ln(1 + v) / growth. *)
Lemma elapsed_onto t : 0 <= t -> exists v, 0 <= v /\ elapsed speed v = t.
Proof.
  intros later.
  assert (0 < growth) by (generalize (speed_positive 0) (linear_growth 0); lra).
  set (far := exp (growth * t) - 1).
  assert (sign : 0 <= far) by (unfold far; pose proof (exp_ineq1_le (growth * t)); nra).
  assert (slow : ln (1 + far) - growth * elapsed speed far <= ln (1 + 0) - growth * elapsed speed 0).
  { apply (nonincreasing_from_zero (fun v => ln (1 + v) - growth * elapsed speed v)
             (fun v => / (1 + v) - growth * / speed v)); [| easy |].
    - intros v inside. pose proof (elapsed_slope v inside).
      assert (derivative_within nonnegative (fun v => ln (1 + v)) v (/ (1 + v)))
        by (apply derivative_of_is_derive; auto_derive; bounds).
      differentiate. ring.
    - intros v [inside _]. generalize (speed_positive v inside) (linear_growth v inside). intros.
      apply Rle_minus, (Rle_div_r _ growth (speed v)); [easy |].
      rewrite Rmult_comm. apply Rle_div_l; lra. }
  assert (start : elapsed speed 0 = 0) by apply integral_empty.
  replace (1 + far) with (exp (growth * t)) in slow by (unfold far; ring).
  rewrite ln_exp, Rplus_0_r, ln_1, start in slow.
  destruct (intermediate_value 0 far (elapsed speed) t sign) as (v & [] & ?); eauto.
  - apply (continuous_on_subset nonnegative), (derivative_continuous _ _ _ elapsed_slope).
    intros; bounds.
  - left. nra.
Qed.

Lemma ode_exists : exists y, solves_ode speed y.
Proof.
  set (y := fun t => the (fun v => 0 <= v /\ elapsed speed v = t)).
  assert (inverse : forall t, 0 <= t -> 0 <= y t /\ elapsed speed (y t) = t).
  { intros t later. apply (the_spec (fun v => 0 <= v /\ elapsed speed v = t)); [now apply elapsed_onto |].
    intros v w [] []. apply elapsed_injective; congruence. }
  clearbody y.
  assert (Cy : continuous_on nonnegative y).
  { intros t later. destruct (inverse t later) as [sign time]. apply tends_iff. intros eps positive.
    pose proof (continuous_on_id nonnegative t later) as near.
    assert (above : within nonnegative (locally t) (fun s => s < elapsed speed (y t + eps))).
    { apply (tends_below _ _ _ near). rewrite <- time at 1. apply elapsed_order; lra. }
    assert (below : within nonnegative (locally t)
                      (fun s => 0 <= y t - eps -> elapsed speed (y t - eps) < s)).
    { destruct (Rle_dec 0 (y t - eps)); [| now apply near_inside].
      apply (filter_imp (fun s => elapsed speed (y t - eps) < s)); [easy |].
      apply (tends_above _ _ _ near). rewrite <- time at 2. apply elapsed_order; lra. }
    generalize (filter_and _ _ (near_inside nonnegative _ t inverse) (filter_and _ _ above below)).
    apply filter_imp. intros s ([sign_s time_s] & ? & ?).
    generalize (elapsed_order (y s) (y t + eps)) (elapsed_order (y t - eps) (y s)).
    rewrite time_s. intros. abs_bounds. }
  exists y. split; [| split; [apply inverse |]].
  - destruct (inverse 0 (Rle_refl 0)) as [sign time]. apply elapsed_injective; [easy | lra |].
    rewrite time. symmetry. apply integral_empty.
  - intros t later. destruct (inverse t later) as [sign time].
    destruct (proj1 (derivative_iff _ _ _ _) (elapsed_slope _ sign)) as (q & Lq & factor).
    apply derivative_iff. exists (fun s => / q (y s)). split.
    + rewrite <- (Rinv_inv (speed (y t))). apply tends_inv.
      * now apply Rinv_neq_0_compat, Rgt_not_eq, speed_positive.
      * apply (tends_comp_within nonnegative q y (y t)); [easy | | now apply Cy].
        apply near_inside, inverse.
    + intros s inside. destruct (inverse s inside) as [sign_s time_s].
      specialize (factor _ sign_s). rewrite time, time_s in factor.
      destruct (Req_dec s t) as [-> | ?]; [ring |]. rewrite factor. field. nra.
Qed.
End PositiveSpeed.
End Ode.

Lemma ode_unique_lipschitz speed constant y1 y2 t :
  lipschitz_on nonnegative speed constant ->
  solves_ode speed y1 -> solves_ode speed y2 -> 0 <= t -> y1 t = y2 t.
Proof.
  intros bounded (start1 & sign1 & D1) (start2 & sign2 & D2) later.
  enough (small : (y1 t - y2 t) ^ 2 <= exp (2 * constant * t) * (y1 0 - y2 0) ^ 2)
    by (rewrite start1, start2 in small; nra).
  apply (gronwall (fun s => (y1 s - y2 s) ^ 2)
           (fun s => 2 * (y1 s - y2 s) * (speed (y1 s) - speed (y2 s)))); [| | easy].
  - intros s inside. specialize (D1 s inside). specialize (D2 s inside). differentiate. ring.
  - intros s inside. specialize (bounded _ _ (sign1 s inside) (sign2 s inside)). split_Rabs; nra.
Qed.

Lemma ode_continuous speed y : solves_ode speed y -> continuous_on nonnegative y.
Proof. intros (_ & _ & Dy). exact (derivative_continuous _ _ _ Dy). Qed.

Lemma ode_restarts speed y t0 :
  (forall v, 0 <= v -> 0 <= speed v) -> solves_ode speed y -> 0 <= t0 ->
  solves_ode (fun v => speed (y t0 + v)) (fun d => y (t0 + d) - y t0).
Proof.
  intros sign solves later. split; [rewrite Rplus_0_r; ring | split; intros d inside].
  - generalize (ode_monotone speed sign y solves t0 (t0 + d)). lra.
  - assert (derivative_within nonnegative (fun d => y (t0 + d)) d (speed (y (t0 + d)) * 1)).
    { apply (derivative_comp _ _ nonnegative y (fun d => t0 + d));
        [apply solves; bounds | differentiate; ring | intros; bounds]. }
    differentiate. rewrite Rplus_minus. ring.
Qed.
