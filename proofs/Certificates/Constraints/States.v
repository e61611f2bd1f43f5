(** * The road at one time, under the law (20)

    With e = rho0 - rho_star, (36) reads rho - rho_star = scale (weight e + tilt x). The scale takes the decay, so
    that the other numbers stay sharp however small the deviation has become. *)

From VslVerified Require Export Certificates.FixedInlet Corridor.Invariance.

(** The deviation is the scale times a number between [state_least] and [state_greatest]. *)
Record scaled_state := State { state_scale : R; state_tilt : R; state_weight : R; state_least : R; state_greatest : R }.

Definition state_values (st : scaled_state) : list R :=
  [state_scale st; state_tilt st; state_weight st; state_least st; state_greatest st].

Record has_state (c : corridor) (rho0 w : R -> R) (st : scaled_state) : Prop := {
  state_signs : 0 <= state_scale st /\ 0 <= state_tilt st /\ 0 <= state_weight st;
  state_shape : forall x, on_corridor c x ->
    w x = affine_image c rho0 (state_scale st * state_weight st) (state_scale st * state_tilt st) x;
  state_deviation : state_scale st * state_least st <= corridor_deviation c w <= state_scale st * state_greatest st }.

(** The inputs of the formulas below: a site, a state, and a secant slope of the flux from the set point. *)
Notation Scale := (Input 3).
Notation Weight := (Input 5).
Notation Least := (Input 6).
Notation Greatest := (Input 7).
Notation Secant := (Input 8).

Definition set_point_flow_formula (d : diagram) : expression := Call (diagram_flux d) (diagram_target d).

Definition shape_formula (d : diagram) : expression := Weight * (Initial - diagram_target d) + Tilt * Position.
Definition scaled_density (d : diagram) : expression := diagram_target d + Scale * shape_formula d.

Section Formulas.
Variables (sigma gamma : numeral) (inlet : diagram).

(** The flow of (20) is the inflow plus the scale times this demand. *)
Definition demand_formula (norm : expression) : expression :=
  sigma * Weight * Excess + Position ^ 2 / Whole 2 * (sigma * Tilt - gamma * norm).
Definition scaled_flow (norm : expression) : expression := set_point_flow_formula inlet + Scale * demand_formula norm.

(** The margin (42) is the section's surplus over the inflow, plus the scale times this. *)
Definition secant_margin (d : diagram) (norm : expression) : expression := Secant * shape_formula d - demand_formula norm.
Definition surplus_formula (d : diagram) : expression := set_point_flow_formula d - set_point_flow_formula inlet.

Context {c : corridor} {rho0 w : R -> R} {st : scaled_state} {p : panel} {x : R}.
Hypothesis regular : regular_corridor c.
Hypothesis pieces : piecewise_continuous rho0 0 (corridor_length c).
Hypothesis gain : 0 < value gamma.
Hypothesis inflow : represents (section_at c 0) inlet.
Hypothesis valid : true_panel c rho0 p.
Hypothesis here : in_panel c x p.
Hypothesis state : has_state c rho0 w st.

Definition state_inputs (p : panel) (x : R) (st : scaled_state) : list R := site c rho0 p x ++ state_values st.

Let on : on_corridor c x := panel_on_corridor p x valid (proj1 here).

Lemma panel_represents : represents (section_at c x) p /\ rho0 x = density_on p x.
Proof. pose proof valid as [_ [represented _ _ _ holds] _ _]. now destruct (holds x here) as [-> ->]. Qed.

Lemma scaled_density_meaning more : meaning (scaled_density p) (state_inputs p x st ++ more) = w x.
Proof.
  destruct panel_represents as [[_ target _] initial]. rewrite (state_shape _ _ _ _ state x on).
  unfold affine_image. rewrite target, initial. simpl. ring.
Qed.

Lemma surplus_meaning inputs : meaning (surplus_formula p) inputs = set_point_flow c x - set_point_flow c 0.
Proof.
  destruct panel_represents as [[flux target _] _], inflow as [flux0 target0 _]. unfold set_point_flow. simpl. congruence.
Qed.

Lemma scaled_flow_bounds more :
  meaning (scaled_flow Greatest) (state_inputs p x st ++ more) <= corridor_fixed_flow c (value sigma) (value gamma) w x <=
  meaning (scaled_flow Least) (state_inputs p x st ++ more).
Proof.
  destruct state as [_ shape deviation], inflow as [flux target _]. unfold corridor_fixed_flow, set_point_flow.
  rewrite (corridor_excess_affine regular rho0 w _ _ x pieces shape on), flux, target.
  assert (0 <= value gamma * x ^ 2) by (apply Rmult_le_pos; [lra | apply pow2_ge_0]). simpl in *. nra.
Qed.

Lemma secant_margin_bounds secant :
  flux_at c x (w x) - set_point_flow c x = secant * (w x - set_point_at c x) ->
  let margin norm := set_point_flow c x - set_point_flow c 0 +
                     state_scale st * meaning (secant_margin p norm) (state_inputs p x st ++ [secant]) in
  margin Least <= flow_margin c (value sigma) (value gamma) w x <= margin Greatest.
Proof.
  intros slope. generalize (scaled_flow_bounds []). destruct panel_represents as [[_ target _] _], inflow as [flux0 target0 _].
  rewrite <- (scaled_density_meaning []) in slope at 2. rewrite target in slope. unfold flow_margin.
  replace (set_point_flow c 0) with (meaning (set_point_flow_formula inlet) []) by (unfold set_point_flow; simpl; congruence).
  simpl in *. lra.
Qed.

End Formulas.

Arguments state_inputs c rho0 : clear implicits.
