(** * Straight descents, and roads at rest

    If rho0 - rho_star = - slope x, then y never passes the slope, and the profile keeps its shape as it decays. The tail of
    [Phases.v] also holds greater values of y, where u <= 1 may be false. So these profiles get a phase of their own. *)

From VslVerified Require Export Certificates.Constraints.Covers.

Section Lines.
Variables (extent sigma gamma : numeral) (panels : list panel).

Definition is_line (slope : Q) : bool :=
  let is_straight (p : panel) :=
    always_zero (signs_on (piece_profile p - diagram_target p + Decimal slope * Position) (panel_start p) (panel_end p)) in
  Qle_bool 0 slope && forallb is_straight panels.

(** The scale runs from 0 to 1. *)
Definition descent_phase (slope : Q) : phase := fun V _ s =>
  let Norm := (box_Q slope * box_of extent)%box in
  [scale (curves V) (/ box_Z 2)%box (add (curves V) s [box_one]); [box_zero]; [box_one]; [Norm]; [Norm]].

Definition descent_passes (slope : Q) (cover : lifetime_cover) : bool :=
  Qlt_bool 0 slope && is_line slope && phases_pass extent sigma gamma panels (WithinFlux false) [descent_phase slope] cover.

(** The profile is the set point, and no section carries less there than the first. *)
Definition is_at_rest : bool :=
  match find (owns (fraction extent) 0) panels with
  | Some inlet => is_line 0 && forallb (has_surplus inlet) panels
  | None => false
  end.

Context {c : corridor} {rho0 : R -> R}.
Notation L := (corridor_length c).
Notation speed := (corridor_fixed_speed c (value gamma) rho0).
Hypothesis regular : regular_corridor c.
Hypothesis long : L = value extent.
Hypothesis given : true_panels c rho0 0 panels.
Hypothesis gain : 0 < value gamma.

Let pieces := proj1 (panels_within_ranges regular given).
Let proper := corridor_length_positive c regular.

Section Line.
Variable slope : Q.
Hypothesis straight : is_line slope = true.

Lemma line_offset x : on_corridor c x -> rho0 x = set_point_at c x - Q2R slope * x.
Proof.
  intros (p & laid & here)%(panels_cover _ _ x given proper). pose proof (listed_panel_true _ _ _ given laid) as valid.
  pose proof straight as [_ all]%andb_prop. apply (proj1 (forallb_forall _ _) all) in laid.
  apply (always_zero_sound _ _ (signs_sound _ _ _ x (proj1 here))) in laid.
  destruct (panel_represents valid here) as [[_ -> _] ->]. unfold density_on. simpl in laid. lra.
Qed.

Lemma line_speed v : v <= Q2R slope -> speed v = value gamma * L * (Q2R slope - v).
Proof.
  intros below. pose proof (outlet_on_corridor regular) as outlet. apply Rle_antisym.
  - apply corridor_fixed_speed_upper; [easy.. |]. intros z on. rewrite line_offset, Rmult_assoc by easy.
    apply Rmult_le_compat_l; [lra |]. destruct on. split_Rabs; nra.
  - eapply Rle_trans, (corridor_fixed_speed_lower regular gain pieces v L outlet). rewrite line_offset, Rmult_assoc by easy.
    apply Rmult_le_compat_l; [lra |]. split_Rabs; nra.
Qed.

Lemma line_progress y t : solves_ode speed y -> 0 <= t -> y t = Q2R slope * (1 - exp (- (value gamma * L) * t)).
Proof.
  intros solves. pose proof straight as [sign%Qle_sound _]%andb_prop. rewrite Q2R_whole in sign.
  assert (fraction : forall s, 0 <= s -> 0 < exp (- (value gamma * L) * s) <= 1).
  { intros s later. apply exp_fraction. assert (0 < value gamma * L) by nra. nra. }
  apply (ode_unique_lipschitz _ _ y (fun s => Q2R slope * (1 - exp (- (value gamma * L) * s))) t
           (corridor_fixed_speed_lipschitz regular gain pieces _) solves).
  split; [rewrite Rmult_0_r, exp_0; ring | split; intros s ?%fraction]; [nra |].
  differentiate. rewrite line_speed by nra. ring.
Qed.
End Line.

Lemma at_rest_stays rho t x :
  is_at_rest = true -> follows_form c (value sigma) (value gamma) rho0 rho -> 0 <= t -> on_corridor c x -> rho t x = rho0 x.
Proof.
  unfold is_at_rest. destruct find; [| easy]. intros [level _]%andb_prop (y & solves & form) later on.
  rewrite form, (line_progress 0 level y) by easy. unfold corridor_fixed_form.
  rewrite (line_offset 0 level), Q2R_whole by easy. ring.
Qed.

Lemma at_rest_margin w x :
  is_at_rest = true -> (forall x, on_corridor c x -> w x = rho0 x) -> on_corridor c x ->
  0 <= flow_margin c (value sigma) (value gamma) w x.
Proof.
  unfold is_at_rest. destruct find as [inlet |] eqn:first; [apply (inlet_represents _ _ long given) in first | easy].
  intros [level surplus]%andb_prop same on. destruct (panels_cover _ _ x given proper on) as (p & laid & here).
  pose proof (listed_panel_true _ _ _ given laid) as valid.
  apply (proj1 (forallb_forall _ _) surplus), (surplus_sound _ _ first valid here) in laid.
  assert (flat : forall z, on_corridor c z -> w z = affine_image c rho0 0 0 z).
  { intros z inside. unfold affine_image. rewrite same, (line_offset 0 level), Q2R_whole by easy. ring. }
  assert (0 <= value gamma * x ^ 2 * corridor_deviation c w).
  { rewrite (corridor_deviation_equal _ _ same). apply Rmult_le_pos; [nra | now apply corridor_deviation_nonnegative]. }
  unfold flow_margin, corridor_fixed_flow. rewrite (corridor_excess_affine regular rho0 w _ _ x pieces flat on).
  replace (w x) with (set_point_at c x) by (rewrite flat by easy; unfold affine_image; ring). unfold set_point_flow in *. lra.
Qed.

Hypothesis damped : value gamma * value extent <= value sigma.

Lemma descent_margin slope cover rho t x :
  descent_passes slope cover = true -> follows_form c (value sigma) (value gamma) rho0 rho -> 0 <= t -> on_corridor c x ->
  0 <= flow_margin c (value sigma) (value gamma) (rho t) x.
Proof.
  intros [[steep straight]%andb_prop passed]%andb_prop (y & solves & form) later on. comparisons.
  destruct (panels_cover _ _ x given proper on) as (p & laid & here). specialize (form t later).
  edestruct (phases_sound extent sigma gamma panels regular long given gain damped _ _ _ _ (rho t) p x passed (or_introl eq_refl))
    as [| [[=] _]]; [| easy..].
  pose proof (line_progress slope straight y t solves later) as progress. assert (0 < value gamma * L) by nra.
  pose proof (exp_fraction (- (value gamma * L) * t) ltac:(nra)).
  pose proof (exp_fraction (- value sigma * t) ltac:(rewrite long in *; nra)).
  set (share := exp (- value sigma * t) * exp (- (value gamma * L) * t)). assert (0 <= share <= 1) by (unfold share; nra).
  exists (2 * share - 1), (State share 0 1 (Q2R slope * value extent) (Q2R slope * value extent)). split; split; try (simpl; lra).
  - intros z inside. rewrite form, progress by easy. unfold corridor_fixed_form, affine_image, share. simpl.
    rewrite (line_offset slope straight) by easy. ring.
  - rewrite (tilted_form_deviation regular gain pieces _ _ _ form), (line_speed slope straight), progress
      by (rewrite ?progress; nra).
    unfold share. rewrite <- long. simpl. split; right; field; lra.
  - intros V order v m base%curves_sound parameter.
    constructor; [| repeat (constructor; [apply takes_single; unfold in_box; simpl; boxes |]); constructor].
    replace (state_scale _) with (/ 2 * (2 * share - 1 + 1)) by (simpl; field).
    apply (holds_scale _ _ base); [boxes |]. apply (holds_add _ _ base); [easy | apply takes_single, in_one].
Qed.

End Lines.
