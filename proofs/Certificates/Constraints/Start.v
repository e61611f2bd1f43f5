(** * The inequality (19), and roads at rest *)

From VslVerified Require Export Certificates.Constraints.Covers.

Ltac each_box :=
  cbn [state_values state_scale state_tilt state_weight state_least state_greatest];
  repeat (apply Forall2_cons; [unfold in_box; boxes |]); apply Forall2_nil.

Section Start.
Variables (extent sigma gamma : numeral) (panels : list panel) (norm : Q).

(** The state at t = 0. The deviation is at least its value at [peak], and at most [norm]. *)
Definition start_state (peak : Q) : list box :=
  let Offset := offset_at extent panels peak in
  [box_one; box_zero; box_one; if is_positive Offset then Offset else - Offset; box_Q norm]%box.

Definition is_on_road (x : Q) : bool := Qle_bool 0 x && Qle_bool x (fraction extent).

Definition start_passes (peak : Q) (cover : list rule_cover) : bool :=
  is_on_road peak && phases_pass extent sigma gamma panels (WithinFlux false) [steady_phase (start_state peak)] [cover].

(** The profile is the set point, and no section carries less there than the first. *)
Definition is_at_rest : bool :=
  let is_level (p : panel) :=
    let s := signs_on (piece_profile p - diagram_target p) (panel_start p) (panel_end p) in never_below s && never_above s in
  match find (owns (fraction extent) 0) panels with
  | Some inlet => forallb (fun p => if is_level p then has_surplus inlet p else false) panels
  | None => false
  end.

Context {c : corridor} {rho0 : R -> R}.
Hypothesis regular : regular_corridor c.
Hypothesis long : corridor_length c = value extent.
Hypothesis given : true_panels c rho0 0 panels.
Hypothesis gain : 0 < value gamma.
Hypothesis damped : value gamma * value extent <= value sigma.
Hypothesis small : corridor_deviation c rho0 <= Q2R norm.

Let pieces := proj1 (panels_within_ranges regular given).
Let proper := corridor_length_positive c regular.

Lemma start_state_sound peak w :
  is_on_road peak = true -> (forall x, on_corridor c x -> w x = rho0 x) ->
  exists st, has_state c rho0 w st /\ Forall2 in_box (start_state peak) (state_values st).
Proof.
  intros on same. unfold is_on_road in on. comparisons. pose proof (in_offset_at extent panels long given peak) as member.
  pose proof (corridor_deviation_upper regular rho0 (Q2R peak) pieces ltac:(split; lra)) as upper.
  set (offset := rho0 _ - _) in *.
  exists (State 1 0 1 (if is_positive (offset_at extent panels peak) then offset else - offset) (Q2R norm)). split.
  - split; simpl; [lra | intros x on; rewrite same by easy; unfold affine_image; ring |].
    rewrite (corridor_deviation_equal _ _ same). destruct is_positive; abs_bounds.
  - unfold start_state. destruct is_positive; each_box.
Qed.

Lemma start_sound peak cover w x :
  start_passes peak cover = true -> (forall x, on_corridor c x -> w x = rho0 x) -> on_corridor c x ->
  0 <= flow_margin c (value sigma) (value gamma) w x.
Proof.
  intros [on_road passed]%andb_prop same on. destruct (start_state_sound peak w on_road same) as (st & state & members).
  destruct (panels_cover _ _ x given proper on) as (p & laid & here).
  edestruct (phases_sound extent sigma gamma panels regular long given gain damped _ _ _ _ w p x passed (or_introl eq_refl))
    as [| [[=] _]]; [| easy..].
  exists 0, st. auto using steady_phase_takes.
Qed.

Lemma at_rest_level x : is_at_rest = true -> on_corridor c x -> rho0 x = set_point_at c x /\ set_point_flow c 0 <= set_point_flow c x.
Proof.
  unfold is_at_rest. destruct find as [inlet |] eqn:first; [apply (inlet_represents _ _ long given) in first | easy].
  intros resting on. destruct (panels_cover _ _ x given proper on) as (p & laid & here).
  pose proof (listed_panel_true _ _ _ given laid) as valid. apply (proj1 (forallb_forall _ _) resting) in laid.
  destruct (_ && _) eqn:level; [| easy]. split; [| exact (surplus_sound _ _ first valid here laid)].
  destruct (signs_sound (piece_profile p - diagram_target p) _ _ x (proj1 here)) as (above & below & _).
  apply andb_prop in level as [?%above ?%below]. destruct (panel_represents valid here) as [[_ -> _] ->].
  unfold density_on. simpl in *. lra.
Qed.

Lemma at_rest_margin w x :
  is_at_rest = true -> (forall x, on_corridor c x -> w x = rho0 x) -> on_corridor c x ->
  0 <= flow_margin c (value sigma) (value gamma) w x.
Proof.
  intros resting same on. destruct (at_rest_level x resting on) as [level surplus].
  assert (flat : forall z, on_corridor c z -> w z = affine_image c rho0 0 0 z).
  { intros z inside. rewrite same by easy. unfold affine_image. rewrite (proj1 (at_rest_level z resting inside)). ring. }
  assert (0 <= value gamma * x ^ 2 * corridor_deviation c w).
  { rewrite (corridor_deviation_equal _ _ same). apply Rmult_le_pos; [nra | now apply corridor_deviation_nonnegative]. }
  unfold flow_margin, corridor_fixed_flow. rewrite (corridor_excess_affine regular rho0 w _ _ x pieces flat on), same, level by easy.
  unfold set_point_flow in *. lra.
Qed.

Lemma at_rest_stays rho t x :
  is_at_rest = true -> follows_form c (value sigma) (value gamma) rho0 rho -> 0 <= t -> on_corridor c x -> rho t x = rho0 x.
Proof.
  intros resting (y & solves & form) later on. rewrite form by easy.
  assert (corridor_deviation c rho0 <= 0).
  { apply supremum_least; [lra |]. intros z inside. rewrite (proj1 (at_rest_level z resting inside)). abs_bounds. }
  generalize (corridor_fixed_speed_along regular gain pieces y t solves later) (proj1 (proj2 solves) t later)
    (corridor_deviation_nonnegative regular rho0 pieces). replace (corridor_deviation c rho0) with 0
    by (generalize (corridor_deviation_nonnegative regular rho0 pieces); lra).
  intros. replace (y t) with 0 by nra. unfold corridor_fixed_form. rewrite (proj1 (at_rest_level x resting on)). ring.
Qed.

End Start.
