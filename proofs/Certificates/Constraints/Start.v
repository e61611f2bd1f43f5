(** * The inequality (19)

    It says that the margin (42) is nonnegative at t = 0. So it is a cover of one phase that stands still. *)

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

End Start.
