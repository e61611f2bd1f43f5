(** * The rules that clear a box of times and places

    On a clear box a constraint holds, or a barrier of [Corridor/Invariance.v] keeps the loop from breaking it there. *)

From VslVerified Require Export Certificates.Constraints.Inlet Certificates.Branches.

(** [WithinFlux] is u <= 1. Its flag says whether the barrier may be used. *)
Inductive constraint := BelowTop | Flowing | WithinFlux (barrier : bool).

(** All but the first are for [WithinFlux]. *)
Inductive rule :=
| Directly                  (** A model of the slack is nonnegative. *)
| BySecant                  (** So is a model of the margin over the scale, in which the flux is replaced by its secants. *)
| AtInlet (r : inlet_rule)  (** The same, by a rule of [Inlet.v]. *)
| ByBarrier.                (** The flux is concave up to the density, and its slope is at least (sigma + gamma L) x / 2. *)

Definition is_kept (c : corridor) (sigma gamma : R) (k : constraint) (d : diagram) (w : R -> R) (x : R) : Prop :=
  match k with
  | BelowTop => w x <= Q2R (diagram_high d) \/ drains_above c sigma gamma (Q2R (diagram_high d)) w x
  | Flowing => 0 < corridor_fixed_flow c sigma gamma w x
  | WithinFlux barrier => 0 <= flow_margin c sigma gamma w x \/ barrier = true /\ pushed_back c sigma gamma w x
  end.

Section Rules.
Variables (extent sigma gamma : numeral) (inlet : diagram) (p : panel).

Definition slack_of (k : constraint) : expression :=
  let top := Decimal (diagram_high p) in
  match k with
  | BelowTop => Max (top - scaled_density p) (sigma * (top - diagram_target p) - gamma * Position * Scale * Greatest)
  | Flowing => scaled_flow sigma gamma inlet Greatest - strict_margin
  | WithinFlux _ =>
    by_branch Rising (fun flux => flux - scaled_flow sigma gamma inlet Least)%expression (scaled_density p) (diagram_flux p)
  end.

(** The panel's section carries at least the inflow at its set point. *)
Definition has_surplus : bool := never_below (signs_on (surplus_formula inlet p) 0 0).

(** [inputs] are models of a site and a state on the box. [surplus] is [has_surplus], worked out once for all boxes. *)
Variables (surplus : bool) (V D : box) (order : nat) (inputs : list (model (sheets V D))).
Notation A := (sheets V D).

Definition range_of_formula (e : expression) : box := range A (evaluate A order e inputs).

Definition is_clear (more : list (model A)) (slack : expression) : bool :=
  branches_pass (fun branch => never_negative V D (evaluate A order branch (inputs ++ more))) slack.

Definition margin_rule_passes (barrier : bool) (r : rule) : bool :=
  let f := diagram_flux p in
  let Density := range_of_formula (scaled_density p) in
  let Way := hull (box_of (diagram_target p)) Density in
  let X := range_of_formula Position in
  match r, secants f Way with
  | BySecant, Some Secants => is_clear [lift A Secants] (secant_margin sigma gamma p Least)
  | AtInlet r, Some Secants =>
    inlet_passes sigma gamma p (hull box_zero X) Secants (range_of_formula Tilt) (range_of_formula Weight)
      (range_of_formula Least) r
  | ByBarrier, _ =>
    barrier && is_concave f Way &&
    is_nonnegative (enclose (derived f) [Density] - (box_of sigma + box_of gamma * box_of extent) * X / box_Z 2)
  | _, _ => false
  end.

Definition rule_passes (k : constraint) (r : rule) : bool :=
  match r, k with
  | Directly, _ => is_clear [] (slack_of k)
  | _, WithinFlux barrier => surplus && margin_rule_passes barrier r
  | _, _ => false
  end.

Context {c : corridor} {rho0 w : R -> R} {st : scaled_state} {x v d : R}.
Hypothesis regular : regular_corridor c.
Hypothesis long : corridor_length c = value extent.
Hypothesis pieces : piecewise_continuous rho0 0 (corridor_length c).
Hypothesis gain : 0 < value gamma.
Hypothesis damping : 0 <= value sigma.
Hypothesis inflow : represents (section_at c 0) inlet.
Hypothesis valid : true_panel c rho0 p.
Hypothesis here : in_panel c x p.
Hypothesis state : has_state c rho0 w st.
Hypothesis along : v ∈ V.
Hypothesis across : d ∈ D.
Hypothesis modelled : Forall2 (sheet_takes V v d) inputs (state_inputs c rho0 p x st).

Notation values := (state_inputs c rho0 p x st).
Notation kept k := (is_kept c (value sigma) (value gamma) k p w x).

Let base := sheets_sound V D v d along across.
Let on : on_corridor c x := panel_on_corridor p x valid (proj1 here).
Let density := scaled_density_meaning valid here state [].
Let flows := scaled_flow_bounds sigma gamma inlet regular pieces gain inflow valid here state [].
Let represented := proj1 (panel_represents valid here).

Let in_range_of e : meaning e values ∈ range_of_formula e.
Proof. now apply (holds_range _ _ base), (holds_evaluate _ _ base). Qed.

Let clear_sound more others slack :
  Forall2 (sheet_takes V v d) more others -> is_clear more slack = true -> 0 <= meaning slack (values ++ others).
Proof.
  intros given. apply branches_sound. intros branch.
  now apply (never_negative_sound _ _ _ _ _ _ along across), (holds_evaluate _ _ base), Forall2_app.
Qed.

Let directly k : 0 <= meaning (slack_of k) (values ++ []) -> kept k.
Proof.
  destruct represented as [flux target _], k; cbn [slack_of is_kept].
  - intros [below | drains]%Rmax_Rle; [left; rewrite <- density; now apply Rminus_le_0 | right].
    unfold drains_above. rewrite target. pose proof (state_deviation _ _ _ _ state).
    assert (0 <= value gamma * x) by (apply Rmult_le_pos; [lra | apply on]). simpl in drains. nra.
  - assert (0 < value strict_margin) by (unfold strict_margin, value, Q2R; simpl; lra).
    change (meaning (?a - ?b) ?inputs) with (meaning a inputs - value strict_margin). lra.
  - intros passed. left.
    apply (by_branch_sound _ _ _ (fun f => f - meaning (scaled_flow sigma gamma inlet Least) (values ++ []))) in passed;
      [| reflexivity | intros; lra].
    rewrite density, <- flux in passed. unfold flow_margin. lra.
Qed.

Section Margin.
Hypothesis balance : set_point_flow c 0 <= set_point_flow c x.

Let Way := hull (box_of (diagram_target p)) (range_of_formula (scaled_density p)).

Let in_density : w x ∈ range_of_formula (scaled_density p).
Proof. rewrite <- density. apply in_range_of. Qed.

Let on_way : set_point_at c x ∈ Way /\ w x ∈ Way.
Proof. rewrite (represents_target _ _ represented). apply in_hull_ends; [apply in_numeral | easy]. Qed.

Let by_secant Secants :
  secants (diagram_flux p) Way = Some Secants ->
  (forall secant, secant ∈ Secants -> 0 <= meaning (secant_margin sigma gamma p Least) (values ++ [secant])) ->
  0 <= flow_margin c (value sigma) (value gamma) w x.
Proof.
  intros found passes. destruct (secants_sound _ _ _ _ _ found (proj1 on_way) (proj2 on_way)) as (secant & member%passes & slope).
  rewrite <- !(represents_flux _ _ represented) in slope.
  destruct (secant_margin_bounds sigma gamma inlet regular pieces gain inflow valid here state secant slope) as [least _].
  pose proof (Rmult_le_pos _ _ (proj1 (state_signs _ _ _ _ state)) member). lra.
Qed.

Let by_barrier barrier : margin_rule_passes barrier ByBarrier = true -> kept (WithinFlux barrier).
Proof.
  intros [[allowed concave]%andb_prop fast]%andb_prop. right. split; [easy |]. destruct on_way as [first second].
  exists (meaning (derived (diagram_flux p)) [w x]). split.
  - apply (is_derive_ext (fun z : R => meaning (diagram_flux p) [z])); [intros; symmetry; apply represented |].
    apply (derived_sound _ Way); [easy |]. unfold is_concave in concave. now tests.
  - pose proof (below_tangent _ _ _ _ concave first second) as gap. rewrite <- !(represents_flux _ _ represented) in gap.
    pose proof (in_range_of Position : x ∈ _). pose proof (in_enclose_one (derived (diagram_flux p)) _ _ in_density).
    eapply nonnegative_sound in fast; [| boxes].
    assert (0 <= corridor_deviation c w).
    { apply (corridor_deviation_nonnegative regular). eapply piecewise_equal; [now apply (affine_piecewise regular rho0) |].
      intros. symmetry. now apply state. }
    unfold push. rewrite long. unfold set_point_flow in balance at 2.
    apply Rplus_le_le_0_compat; repeat apply Rmult_le_pos; try lra. apply on.
Qed.

Lemma margin_rule_sound barrier r : margin_rule_passes barrier r = true -> kept (WithinFlux barrier).
Proof.
  destruct r as [| | r |]; [easy | | | apply by_barrier]; cbv beta iota zeta delta [margin_rule_passes]; fold Way;
    (destruct secants as [Secants |]; [| easy]); intros passed; left; apply (by_secant _ eq_refl); intros secant member.
  - revert passed. apply clear_sound. repeat constructor. now apply base.
  - pose proof (state_signs _ _ _ _ state). revert passed. apply inlet_sound; [lra | easy | apply here | | | easy].
    + intros z ?. apply (in_hull 0 x _ _ in_zero (in_range_of Position)). lra.
    + exact (conj member (conj (in_range_of Tilt) (conj (in_range_of Weight) (in_range_of Least)))).
Qed.
End Margin.

Lemma surplus_sound : has_surplus = true -> set_point_flow c 0 <= set_point_flow c x.
Proof.
  intros sign. apply (signs_sound _ 0 0 0) in sign; [| rewrite Q2R_whole; lra].
  rewrite (surplus_meaning inlet inflow valid here) in sign. lra.
Qed.

Lemma rule_sound k r : surplus = has_surplus -> rule_passes k r = true -> kept k.
Proof.
  intros worked_out. destruct r; [intros passed; now apply directly, (clear_sound []) | ..];
    (destruct k; [easy.. |]); intros [balance passed]%andb_prop; rewrite worked_out in balance;
    exact (margin_rule_sound (surplus_sound balance) _ _ passed).
Qed.

End Rules.
