(** * Convergence on a corridor

    Under both laws the density tends to the set points, and the flow to one value for the whole
    corridor. So a limit stays on wherever a section could carry more than that at its set point. *)

From VslVerified Require Export Corridor.FreeInlet Corridor.FixedInlet.

Section Stability.
Context {c : corridor}.
Hypothesis regular : regular_corridor c.
Notation L := (corridor_length c).
Notation f x := (flux_at c x).
Notation rho_star x := (set_point_at c x).

Let long := corridor_length_positive c regular.

(** (18), when the flow tends to a value that equal sections would share. *)
Lemma limit_is_one_when_balanced law rho flow :
  (forall x, on_corridor c x -> 0 < set_point_flow c x) -> (balanced c -> flow = set_point_flow c 0) ->
  control_tends_to c (fun x => flow / set_point_flow c x) law rho ->
  control_tends_to c (fun _ => 1) law rho <-> balanced c.
Proof.
  intros positive shared limit. split.
  - intros to_one. enough (same : forall x, on_corridor c x -> flow = set_point_flow c x)
      by (intros x z ?%same ?%same; congruence).
    intros x on. pose proof (is_lim_unique _ _ _ (limit x on)) as value. rewrite (is_lim_unique _ _ _ (to_one x on)) in value.
    injection value as one. specialize (positive x on). rewrite <- (Rmult_1_l (set_point_flow c x)), one. field. lra.
  - intros equal x on. replace 1 with (flow / set_point_flow c x); [now apply limit |]. specialize (positive x on).
    rewrite shared, (equal 0 x) by auto using inlet_on_corridor. field. lra.
Qed.

Section Free.
Context {k : R} {ranges : list ranged_section} {rho0 : R -> R}.
Hypothesis gain : corridor_free_gain c k.
Hypothesis confined : within_ranges c ranges rho0.
Notation law := (corridor_free_law c k).
Notation rate := (corridor_free_rate c k rho0).

Let least_flow_bounds : 0 < least_flow c rho0 /\ forall x rho, occurs c rho0 x rho -> least_flow c rho0 <= f x rho.
Proof.
  destruct (occurring_flux_bounded confined) as (least & most & positive & flows).
  assert (above : forall x, 0 <= x <= L -> least <= min_on (Rmin (rho0 x) (rho_star x)) (Rmax (rho0 x) (rho_star x)) (f x)).
  { intros x on. apply infimum_greatest; [apply Rmin_Rmax |]. intros. now apply flows. }
  split; [apply (Rlt_le_trans _ _ _ positive), infimum_greatest; [lra | easy] |]. intros x rho [on between].
  eapply Rle_trans; [exact (infimum_lower _ _ _ _ _ above on) |]. apply (infimum_lower _ _ _ least); [| easy].
  intros. now apply flows.
Qed.

(** (30). *)
Lemma corridor_free_rate_bounds y : 0 <= y -> 0 < rate <= corridor_free_speed c k rho0 y.
Proof.
  intros sign. destruct least_flow_bounds as [positive least]. pose proof (proj1 gain).
  destruct (blend_bottleneck_at_least regular gain confined (least_flow c rho0) (max_on 0 L (corridor_excess c rho0)) (exp (- y)))
    as [? lower]; [lra | easy | | now apply decay_fraction |].
  - intros x. apply supremum_upper. eexists. intros z. apply corridor_excess_bounded; [easy | apply confined].
  - split; [apply Rdiv_lt_0_compat; nra |]. unfold corridor_free_rate, Rdiv. rewrite Rmult_assoc.
    apply Rmult_le_compat_l; [lra | exact lower].
Qed.

Context {rho : R -> R -> R}.
Hypothesis solution : integral_solution c law rho0 rho.

(** If the speed never falls below [least], then y is at least [least] times t. *)
Let decay_bound_for least : (forall y, 0 <= y -> least <= corridor_free_speed c k rho0 y) ->
  exists decay : R -> R, forall t, 0 <= t ->
    0 < decay t <= exp (- least * t) /\ 0 <= decay t <= 1 /\ forall x, on_corridor c x -> rho t x = blend c rho0 (decay t) x.
Proof.
  intros fast. destruct (corridor_free_solution_has_ode regular gain confined solution) as (y & (start & sign & Dy) & form).
  exists (fun t => exp (- y t)). intros t later.
  split; [split; [apply exp_pos |] | split; [auto using decay_fraction | now apply form]].
  apply exp_le. destruct (mean_value _ _ _ 0 t Dy) as (s & [early _] & ?); [intros; bounds.. |].
  pose proof (fast (y s) (sign s early)). nra.
Qed.

Let decay_bound := decay_bound_for rate (fun y sign => proj2 (corridor_free_rate_bounds y sign)).

Lemma corridor_free_density_range t x : 0 <= t -> on_corridor c x -> occurs c rho0 x (rho t x).
Proof.
  intros later on. destruct decay_bound as [decay bound], (bound t later) as (_ & ? & ->); [| easy].
  now apply blend_occurs.
Qed.

Lemma corridor_free_control_range t x : 0 <= t -> on_corridor c x -> 0 < law (rho t) x <= 1.
Proof.
  intros later on. destruct decay_bound as [decay bound], (bound t later) as (_ & fraction & form).
  rewrite (law_of_blend regular confined _ _ form x on).
  pose proof (blend_quotient_positive regular gain confined _ x fraction on) as positive.
  split; [apply Rdiv_lt_0_compat; [| easy] | apply (Rdiv_le_1 _ _ positive)].
  - exact (blend_bottleneck_positive regular gain confined _ fraction).
  - exact (blend_bottleneck_lower regular gain confined _ x fraction on).
Qed.

Lemma corridor_free_decay_at least :
  (forall y, 0 <= y -> least <= corridor_free_speed c k rho0 y) -> corridor_decays c least rho0 rho.
Proof.
  intros [decay bound]%decay_bound_for t later. destruct (bound t later) as ([positive small] & _ & form).
  rewrite (corridor_deviation_scaled regular _ _ _ (offset_piecewise regular rho0 (proj1 confined)) positive form).
  apply Rmult_le_compat_r; [exact (corridor_deviation_nonnegative regular rho0 (proj1 confined)) | easy].
Qed.

Lemma corridor_free_decay : corridor_decays c rate rho0 rho.
Proof. apply corridor_free_decay_at, corridor_free_rate_bounds. Qed.

Lemma corridor_free_limit : control_tends_to c (fun x => min_on 0 L (set_point_flow c) / set_point_flow c x) law rho.
Proof.
  intros x on. destruct decay_bound as [decay bound].
  set (control a := blend_bottleneck c k rho0 a / blend_quotient c k rho0 a x).
  assert (Ccontrol : continuous_on (segment 0 1) control).
  { apply continuous_on_mult; [exact (blend_bottleneck_continuous regular gain confined) |].
    apply continuous_on_inv; [exact (blend_quotient_continuous regular gain confined x on) |].
    intros a fraction. apply Rgt_not_eq, (blend_quotient_positive regular gain confined a x fraction on). }
  assert (at_rest : forall z, blend_quotient c k rho0 0 z = set_point_flow c z).
  { intros z. unfold blend_quotient, blend, blend_denominator, set_point_flow. rewrite Rmult_0_l, Rplus_0_r. field. }
  apply (tends_ext (fun t => control (decay t)) _ (control 0)).
  - apply eventually_nonnegative. intros t later. symmetry. now apply (law_of_blend regular confined); [apply bound |].
  - unfold control. rewrite at_rest. f_equal. now apply min_on_equal.
  - apply (tends_comp_within (segment 0 1) control _ 0); [apply Ccontrol; bounds | apply eventually_nonnegative, bound |].
    eapply tends_dominated, decay_tends_to_zero, (corridor_free_rate_bounds 0 (Rle_refl 0)).
    apply eventually_nonnegative. intros t (? & _)%bound. abs_bounds.
Qed.

Lemma corridor_free_limit_is_one : control_tends_to c (fun _ => 1) law rho <-> balanced c.
Proof.
  eapply limit_is_one_when_balanced, corridor_free_limit.
  - intros x on. now apply (occurring_flows confined), set_point_occurs.
  - intros equal. pose proof (inlet_on_corridor regular). apply min_on_at; [easy |]. intros x on. right. now apply equal.
Qed.
End Free.

Lemma standstill_stops_traffic k w z :
  corridor_free_gain c k -> piecewise_continuous w 0 L ->
  (forall x, on_corridor c x -> 0 <= w x /\ 0 <= rho_star x /\ 0 <= f x (w x)) ->
  on_corridor c z -> f z (w z) = 0 -> corridor_bottleneck c k w = 0.
Proof.
  intros [] Pw signs on stopped. unfold corridor_bottleneck. rewrite (min_on_at _ _ _ z on); rewrite stopped, Rmult_0_l; [easy |].
  intros x inside. apply Rmult_le_pos; [now apply signs | apply Rdiv_le_0_compat; [lra |]].
  enough (- integral 0 L (fun x => rho_star x) <= corridor_excess c w x) by nra.
  apply corridor_excess_lower; try easy. intros ? ?%signs. easy.
Qed.

(** The closed form (36) converges, whether or not it stays in range. *)
Section FixedForm.
Context {sigma gamma : R} {rho0 y : R -> R} {rho : R -> R -> R}.
Notation law := (corridor_fixed_law c sigma gamma).
Hypothesis gamma_positive : 0 < gamma.
Hypothesis P0 : piecewise_continuous rho0 0 L.
Hypothesis solves : solves_ode (corridor_fixed_speed c gamma rho0) y.
Hypothesis form : forall t, 0 <= t -> forall x, on_corridor c x -> rho t x = corridor_fixed_form c sigma rho0 t (y t) x.

Lemma fixed_form_decay : corridor_decays c (sigma - gamma * L) rho0 rho.
Proof.
  intros t later. rewrite (tilted_form_deviation regular gamma_positive P0 _ _ _ (form t later)). apply Rle_div_l; [easy |].
  replace (- (sigma - gamma * L) * t) with (- sigma * t + gamma * L * t) by ring. rewrite exp_plus, !Rmult_assoc.
  apply Rmult_le_compat_l; [left; apply exp_pos |]. rewrite <- (Rmult_assoc gamma).
  generalize (corridor_fixed_speed_along regular gamma_positive P0 y t solves later)
    (corridor_fixed_speed_growth regular gamma_positive P0 _ (proj1 (proj2 solves) t later)). nra.
Qed.

Hypothesis damped : gamma * L < sigma.

Let Prho t later := tilted_form_piecewise regular P0 _ _ _ (form t later).

Let vanishes : tends (Rbar_locally' p_infty) (fun t => corridor_deviation c (rho t)) 0.
Proof.
  apply (tends_dominated _ (fun t => exp (- (sigma - gamma * L) * t) * corridor_deviation c rho0)).
  - apply eventually_nonnegative. intros t later.
    generalize (fixed_form_decay t later) (corridor_deviation_nonnegative regular _ (Prho t later)). intros. abs_bounds.
  - rewrite <- (Rmult_0_l (corridor_deviation c rho0)).
    apply tends_mult; [apply decay_tends_to_zero; lra | apply tends_const].
Qed.

Lemma fixed_form_settles x : on_corridor c x -> tends (Rbar_locally' p_infty) (fun t => rho t x) (rho_star x).
Proof. intros on. eapply tends_dominated, vanishes. apply eventually_nonnegative. auto using corridor_deviation_upper. Qed.

Hypothesis ends_flowing : forall x, on_corridor c x ->
  exists low high, flowing_range (section_at c x) low high /\ Rbar_locally' p_infty (fun t => low <= rho t x <= high).

Lemma fixed_form_limit : control_tends_to c (fun x => set_point_flow c 0 / set_point_flow c x) law rho.
Proof.
  intros x on. destruct (ends_flowing x on) as (low & high & [_ target Cf positive] & inside).
  assert (Lexcess : tends (Rbar_locally' p_infty) (fun t => corridor_excess c (rho t) x) 0).
  { apply (tends_dominated _ (fun t => L * corridor_deviation c (rho t))).
    - apply eventually_nonnegative. intros t later. rewrite Rminus_0_r. auto using corridor_excess_bounded.
    - rewrite <- (Rmult_0_r L). apply tends_mult; [apply tends_const | easy]. }
  replace (set_point_flow c 0) with (set_point_flow c 0 + sigma * 0 - gamma * x ^ 2 / 2 * 0) by ring. apply tends_mult.
  - apply tends_plus; [apply tends_plus | apply tends_opp]; try (apply tends_mult; [| eassumption]); apply tends_const.
  - apply tends_inv; [now apply Rgt_not_eq, positive |].
    apply (tends_comp_within (segment low high) (f x) _ (rho_star x)); [now apply Cf | easy | now apply fixed_form_settles].
Qed.

Lemma fixed_form_limit_is_one : control_tends_to c (fun _ => 1) law rho <-> balanced c.
Proof.
  eapply limit_is_one_when_balanced, fixed_form_limit; [| easy].
  intros x (low & high & flowing & _)%ends_flowing. apply flowing, flowing.
Qed.
End FixedForm.

Section Fixed.
Context {sigma gamma : R} {rho0 : R -> R} {rho : R -> R -> R}.
Notation law := (corridor_fixed_law c sigma gamma).
Hypothesis gamma_positive : 0 < gamma.
Hypothesis solution : integral_solution c law rho0 rho.

Let P0 := initial_piecewise solution.
Let has_ode := corridor_fixed_solution_has_ode regular gamma_positive P0 solution.

Lemma corridor_fixed_decay : corridor_decays c (sigma - gamma * L) rho0 rho.
Proof. destruct has_ode as (y & solves & form). exact (fixed_form_decay gamma_positive P0 solves form). Qed.

(** (14) and (13), if the profile starts at the set point. *)
Lemma corridor_fixed_inlet_values t : rho0 0 = rho_star 0 -> 0 <= t -> rho t 0 = rho_star 0 /\ law (rho t) 0 = 1.
Proof.
  intros inlet later. pose proof (inlet_on_corridor regular) as on.
  destruct has_ode as (y & _ & form).
  assert (held : rho t 0 = rho_star 0) by (rewrite form by easy; unfold corridor_fixed_form; rewrite inlet; ring).
  split; [easy |]. destruct (solution_flows _ _ _ _ solution t 0 later on) as [_ positive].
  unfold corridor_fixed_law, corridor_fixed_flow, set_point_flow. rewrite corridor_excess_inlet, held in *. field. lra.
Qed.

Hypothesis damped : gamma * L < sigma.
Hypothesis stays : forall x, on_corridor c x ->
  exists low high, flowing_range (section_at c x) low high /\ forall t, 0 <= t -> low <= rho t x <= high.

Let ends_flowing x : on_corridor c x ->
  exists low high, flowing_range (section_at c x) low high /\ Rbar_locally' p_infty (fun t => low <= rho t x <= high).
Proof. intros on. destruct (stays x on) as (low & high & flowing & inside). eauto using eventually_nonnegative. Qed.

Lemma corridor_fixed_limit : control_tends_to c (fun x => set_point_flow c 0 / set_point_flow c x) law rho.
Proof. destruct has_ode as (y & solves & form). exact (fixed_form_limit gamma_positive P0 solves form damped ends_flowing). Qed.

Lemma corridor_fixed_limit_is_one : control_tends_to c (fun _ => 1) law rho <-> balanced c.
Proof.
  destruct has_ode as (y & solves & form). exact (fixed_form_limit_is_one gamma_positive P0 solves form damped ends_flowing).
Qed.
End Fixed.

End Stability.
