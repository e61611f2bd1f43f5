(** * Two barriers under the law (20)

    Fix a position. The density there cannot pass a level while it falls wherever it is above that
    level. The margin (42), which is nonnegative exactly when u <= 1, cannot turn negative while it
    rises wherever it is negative. Both arguments concern (36) alone, so they hold on any corridor. *)

From VslVerified Require Export Corridor.FixedInlet.

(** A continuous function that never falls while it is negative does not become negative. *)
Lemma cannot_turn_negative (g : R -> R) :
  continuous_on nonnegative g -> 0 <= g 0 ->
  (forall t, 0 <= t -> g t < 0 -> exists delta, 0 < delta /\ forall s, t < s < t + delta -> g t <= g s) ->
  forall t, 0 <= t -> 0 <= g t.
Proof.
  intros continuous start recovers t later. apply le_epsilon. intros eps positive.
  apply (stays_nonnegative 0 t (fun s => g s + eps)); [| lra | | lra].
  - apply (continuous_on_subset nonnegative); [intros; bounds | continuity_rules].
  - intros s during zero. destruct (recovers s) as (delta & ? & rises); [lra.. |].
    exists delta. split; [easy |]. intros u ?%rises. lra.
Qed.

Section Margin.
Variables (c : corridor) (sigma gamma : R).

(** [rho] is (36). Every solution is ([corridor_fixed_solution_has_ode]), but (36) also exists where no solution does. *)
Definition follows_form (rho0 : R -> R) (rho : R -> R -> R) : Prop :=
  exists y, solves_ode (corridor_fixed_speed c gamma rho0) y /\
    forall t, 0 <= t -> forall x, on_corridor c x -> rho t x = corridor_fixed_form c sigma rho0 t (y t) x.

(** (42): what the road can carry, less what the law asks of it. *)
Definition flow_margin (w : R -> R) (x : R) : R := flux_at c x (w x) - corridor_fixed_flow c sigma gamma w x.

(** By (35) and (41), the margin has a slope in time of at least this, less sigma times the margin. *)
Definition push (w : R -> R) (x wave_speed : R) : R :=
  sigma * (flux_at c x (w x) - set_point_flow c 0 - wave_speed * (w x - set_point_at c x)) +
  gamma * x * corridor_deviation c w * (wave_speed - (sigma + gamma * corridor_length c) * x / 2).

Definition pushed_back (w : R -> R) (x : R) : Prop :=
  exists wave_speed, is_derive (flux_at c x) (w x) wave_speed /\ 0 <= push w x wave_speed.

(** By (35), the density at [x] falls if it is above [level]. *)
Definition drains_above (level : R) (w : R -> R) (x : R) : Prop :=
  gamma * x * corridor_deviation c w <= sigma * (level - set_point_at c x).
End Margin.

Section Barriers.
Context {c : corridor} {sigma gamma : R} {rho0 : R -> R} {rho : R -> R -> R}.
Notation L := (corridor_length c).
Notation speed := (corridor_fixed_speed c gamma rho0).
Hypothesis regular : regular_corridor c.
Hypothesis gamma_positive : 0 < gamma.
Hypothesis sigma_positive : 0 < sigma.
Hypothesis pieces : piecewise_continuous rho0 0 L.
Hypothesis follows : follows_form c sigma gamma rho0 rho.

Lemma form_starts_from x : on_corridor c x -> rho 0 x = rho0 x.
Proof.
  destruct follows as (y & [start _] & same). intros on. rewrite same, start by (easy || lra).
  unfold corridor_fixed_form. rewrite !Rmult_0_r, exp_0. ring.
Qed.

(** (36) is at least a weighted mean of the initial density and the set point. *)
Lemma form_stays_above low t x : 0 <= t -> on_corridor c x -> low <= rho0 x -> low <= set_point_at c x -> low <= rho t x.
Proof.
  destruct follows as (y & (_ & sign & _) & same). intros later on initial target. rewrite same by easy.
  assert (0 <= x * y t) by (apply Rmult_le_pos; [apply on | auto]).
  pose proof (exp_fraction (- sigma * t) ltac:(nra)). unfold corridor_fixed_form. nra.
Qed.

Variable x : R.
Hypothesis on : on_corridor c x.

(** (35). *)
Lemma form_derivative :
  derivative_on nonnegative (fun t => rho t x)
    (fun t => gamma * x * corridor_deviation c (rho t) - sigma * (rho t x - set_point_at c x)).
Proof.
  destruct follows as (y & (_ & _ & Dy) & same). intros t later. specialize (Dy t later).
  apply (derivative_equal _ (fun s => corridor_fixed_form c sigma rho0 s (y s) x)); [easy | intros; symmetry; now apply same |].
  rewrite (tilted_form_deviation regular gamma_positive pieces _ _ _ (same t later)), same by easy.
  unfold corridor_fixed_form. differentiate. field. lra.
Qed.

Lemma density_barrier level :
  rho0 x <= level -> (forall t, 0 <= t -> rho t x <= level \/ drains_above c sigma gamma level (rho t) x) ->
  forall t, 0 <= t -> rho t x <= level.
Proof.
  intros start cases t later. apply Rminus_le_0. revert t later. apply cannot_turn_negative.
  - pose proof (derivative_continuous _ _ _ form_derivative). continuity_rules.
  - rewrite form_starts_from by easy. lra.
  - intros t later above. destruct (cases t later) as [| drains]; [lra |]. unfold drains_above in drains.
    pose proof (form_derivative t later) as slope.
    edestruct (rises_to_the_right nonnegative (fun s => level - rho s x) t) as (delta & ? & rises);
      [differentiate; reflexivity | nra |].
    exists delta. split; [easy |]. intros s soon. left. apply rises; bounds.
Qed.

Notation margin t := (flow_margin c sigma gamma (rho t) x).

(** The norm has no derivative. But it falls no faster than (41) allows, which gives a differentiable function
    that touches the margin from below. *)
Lemma margin_recovers t :
  0 <= t -> margin t < 0 -> pushed_back c sigma gamma (rho t) x ->
  exists delta, 0 < delta /\ forall s, t < s < t + delta -> margin t <= margin s.
Proof.
  intros later negative (wave_speed & Df & pushed). pose proof (form_derivative t later) as Drho.
  destruct follows as (y & solves & same).
  pose proof (fun s later => tilted_form_flow regular gamma_positive pieces _ _ _ (same s later) x on) as flow.
  set (minorant s := flux_at c x (rho s x) - set_point_flow c 0 - exp (- sigma * s) *
         (sigma * corridor_excess c rho0 x + x ^ 2 / 2 * (sigma * y s - speed (y t) + gamma * L * (y s - y t)))).
  destruct (rises_to_the_right nonnegative minorant t (push c sigma gamma (rho t) x wave_speed - sigma * margin t))
    as (delta & ? & rises); [| nra |].
  - pose proof (proj2 (proj2 solves) t later) as Dy.
    pose proof (derivative_comp _ _ (fun _ => True) _ (fun s => rho s x) _ _
      (derivative_of_is_derive _ _ _ _ Df) Drho (fun _ _ => I)).
    unfold minorant. differentiate. unfold push, flow_margin.
    rewrite flow, (tilted_form_deviation regular gamma_positive pieces _ _ _ (same t later)) by easy. field. lra.
  - exists delta. split; [easy |]. intros s soon. specialize (rises s ltac:(bounds) soon).
    assert (onward : y t <= y s).
    { apply (ode_monotone speed); [intros; now apply corridor_fixed_speed_nonnegative | easy | lra]. }
    pose proof (corridor_fixed_speed_lipschitz regular gamma_positive pieces (fun _ => True) (y s) (y t) I I) as close.
    rewrite (Rabs_pos_eq (y s - y t)) in close by lra.
    assert (0 <= exp (- sigma * s) * (x ^ 2 * (speed (y s) - speed (y t) + gamma * L * (y s - y t)))).
    { apply Rmult_le_pos; [left; apply exp_pos | apply Rmult_le_pos; [apply pow2_ge_0 | abs_bounds]]. }
    unfold flow_margin. rewrite !flow by lra. unfold minorant in rises. lra.
Qed.

Lemma margin_barrier low high :
  continuous_on (segment low high) (flux_at c x) -> (forall t, 0 <= t -> low <= rho t x <= high) -> 0 <= margin 0 ->
  (forall t, 0 <= t -> 0 <= margin t \/ pushed_back c sigma gamma (rho t) x) ->
  forall t, 0 <= t -> 0 <= margin t.
Proof.
  intros Cf range start cases. apply (cannot_turn_negative (fun t => margin t)); [| easy |].
  - pose proof (derivative_continuous _ _ _ form_derivative) as Crho. destruct follows as (y & solves & same).
    pose proof (ode_continuous _ _ solves).
    pose proof (corridor_fixed_speed_continuous regular gamma_positive pieces nonnegative).
    eapply continuous_on_equal.
    { intros t later. unfold flow_margin.
      rewrite (tilted_form_flow regular gamma_positive pieces _ _ _ (same t later) x on). reflexivity. }
    continuity_rules; [exact range | apply solves].
  - intros t later negative. destruct (cases t later); [lra | now apply margin_recovers].
Qed.

End Barriers.
