(** * A constraint that is broken at one time and place

    The violation may be far too small to show in u, late in time or at a gap at the inlet. So the
    margin is also tested over the scale, with the flux replaced by its secants. *)

From VslVerified Require Export Certificates.Constraints.Start.

Inductive violation := TooDense | TooMuchFlow | NegativeFlow.

Definition is_violated (c : corridor) (sigma gamma : R) (kind : violation) (top : R) (w : R -> R) (x : R) : Prop :=
  match kind with
  | TooDense => top < w x
  | TooMuchFlow => 0 < flux_at c x (w x) < corridor_fixed_flow c sigma gamma w x
  | NegativeFlow => corridor_fixed_flow c sigma gamma w x < 0 < flux_at c x (w x)
  end.

Section State.
Variables (sigma gamma : numeral) (inlet : diagram) (p : panel) (x top : Q) (state : list box).

(** At the inlet the margin is the secant slope times the scale, the weight and e(0), and e(0) has an exact sign. *)
Definition gap_lowers_flow (Secants : box) : bool :=
  let gap := signs_on (piece_profile p - diagram_target p) 0 0 in
  Qeq_bool x 0 && is_positive (nth 2 state box_zero) && never_zero gap &&
  (never_above gap && is_positive Secants || never_below gap && is_positive (- Secants)).

(** The scale is positive, though it may be below the least float. *)
Definition margin_is_negative (inputs : list box) (Density : box) : bool :=
  match secants (diagram_flux p) (hull (box_of (diagram_target p)) Density) with
  | Some Secants =>
    never_above (signs_on (surplus_formula inlet p) 0 0) &&
    (is_positive (- enclose (secant_margin sigma gamma p Greatest) (inputs ++ [Secants])) || gap_lowers_flow Secants)
  | None => false
  end.

Definition state_violates (kind : violation) : bool :=
  let inputs := site_boxes p x ++ state in
  let Density := enclose (scaled_density p) inputs in
  let Flux := enclose (diagram_flux p) [Density] in
  match kind with
  | TooDense => is_positive (Density - box_Q top)
  | TooMuchFlow =>
    is_positive Flux &&
    (is_positive (enclose (scaled_flow sigma gamma inlet Greatest) inputs - Flux) || margin_is_negative inputs Density)
  | NegativeFlow => is_positive Flux && is_positive (- enclose (scaled_flow sigma gamma inlet Least) inputs)
  end.

Context {c : corridor} {rho0 w : R -> R} {st : scaled_state}.
Hypothesis regular : regular_corridor c.
Hypothesis pieces : piecewise_continuous rho0 0 (corridor_length c).
Hypothesis gain : 0 < value gamma.
Hypothesis inflow : represents (section_at c 0) inlet.
Hypothesis valid : true_panel c rho0 p.
Hypothesis here : in_panel c (Q2R x) p.
Hypothesis described : has_state c rho0 w st.
Hypothesis positive : 0 < state_scale st.
Hypothesis members : Forall2 in_box state (state_values st).

Notation values := (state_inputs c rho0 p (Q2R x) st).
Notation inputs := (site_boxes p x ++ state).

Let given : Forall2 in_box inputs values := Forall2_app (site_sound p x valid (proj1 here)) members.
Let represented := proj1 (panel_represents valid here).

Let in_density : w (Q2R x) ∈ enclose (scaled_density p) inputs.
Proof. rewrite <- (scaled_density_meaning valid here described []). exact (in_enclose _ _ _ given). Qed.

Let gap_sound secant Secants :
  secant ∈ Secants -> gap_lowers_flow Secants = true -> meaning (secant_margin sigma gamma p Greatest) (values ++ [secant]) < 0.
Proof.
  intros member [[[at_inlet%Qeq_sound weighty]%andb_prop gap]%andb_prop opposite]%andb_prop.
  assert (weight : 0 < state_weight st).
  { revert weighty. apply positive_sound. inversion_clear members as [| ? ? ? ? _ rest].
    inversion_clear rest as [| ? ? ? ? _ more]. now inversion_clear more. }
  destruct (signs_sound (piece_profile p - diagram_target p) 0 0 (Q2R 0)) as (above & below & nonzero); [lra |].
  apply nonzero in gap. rewrite at_inlet, Q2R_whole in *. simpl. rewrite corridor_excess_inlet. unfold density_on. simpl in *.
  set (e := meaning _ _ - _) in *. enough (secant * e < 0) by nra.
  apply orb_prop in opposite as [[?%below sign]%andb_prop | [?%above sign]%andb_prop]; (eapply positive_sound in sign; [| boxes]).
  - assert (e < 0) by lra. nra.
  - assert (0 < e) by lra. nra.
Qed.

Let negative_sound :
  margin_is_negative inputs (enclose (scaled_density p) inputs) = true -> flow_margin c (value sigma) (value gamma) w (Q2R x) < 0.
Proof.
  unfold margin_is_negative. destruct secants as [Secants |] eqn:found; [| easy]. intros [deficit negative]%andb_prop.
  destruct (in_hull_ends _ _ _ _ (in_numeral (diagram_target p)) in_density) as [first second].
  destruct (secants_sound _ _ _ _ _ found first second) as (secant & member & slope).
  rewrite <- !(represents_flux _ _ represented), <- (represents_target _ _ represented) in slope.
  destruct (secant_margin_bounds sigma gamma inlet regular pieces gain inflow valid here described secant slope) as [_ greatest].
  apply (signs_sound _ 0 0 0) in deficit; [rewrite (surplus_meaning inlet inflow valid here) in deficit | rewrite Q2R_whole; lra].
  enough (meaning (secant_margin sigma gamma p Greatest) (values ++ [secant]) < 0) by nra.
  apply orb_prop in negative as [negative | gap]; [| exact (gap_sound _ _ member gap)].
  assert (last : Forall2 in_box [Secants] [secant]) by each_box.
  apply (positive_sound _ _ (in_neg _ _ (in_enclose _ _ _ (Forall2_app given last)))) in negative. lra.
Qed.

Lemma state_violation_sound kind :
  state_violates kind = true -> is_violated c (value sigma) (value gamma) kind (Q2R top) w (Q2R x).
Proof.
  pose proof (in_enclose_one (diagram_flux p) _ _ in_density) as in_flux. rewrite <- (represents_flux _ _ represented) in in_flux.
  pose proof (scaled_flow_bounds sigma gamma inlet regular pieces gain inflow valid here described []) as flows.
  rewrite app_nil_r in flows. pose proof (fun e => in_enclose e _ _ given) as encloses.
  destruct kind; cbn [state_violates is_violated].
  - intros above. eapply positive_sound in above; [| boxes]. lra.
  - intros [flowing%(positive_sound _ _ in_flux) [above | ?%negative_sound]%orb_prop]%andb_prop; [| unfold flow_margin in *; lra].
    eapply positive_sound in above; [| boxes]. lra.
  - intros [flowing%(positive_sound _ _ in_flux) below]%andb_prop. eapply positive_sound in below; [| boxes]. lra.
Qed.
End State.

Section Point.
Variables (extent sigma gamma : numeral) (norm : Q) (windows : list stage_witness) (panels : list panel).

(** At t = 0 the initial state may do, which needs no window. Otherwise the windows must reach past [t]. *)
Definition point_violates (kind : violation) (top : Q) (t x : numeral) : bool :=
  match find (owns (fraction extent) 0) panels, find (owns (fraction extent) (fraction x)) panels with
  | Some inlet, Some here =>
    let test state := state_violates sigma gamma inlet here (fraction x) top state kind in
    let during Y Speed :=
      test [box_exp (- box_of sigma * box_of t); Y; box_one; Speed / box_of gamma; Speed / box_of gamma]%box in
    Qle_bool 0 (fraction t) &&
    (Qeq_bool (fraction t) 0 && test (start_state extent panels norm 0) ||
     every_case during (fun _ _ _ => false) (box_of t) box_zero box_zero anything windows)
  | _, _ => false
  end.

Context {c : corridor} {rho0 : R -> R} {rho : R -> R -> R}.
Hypothesis regular : regular_corridor c.
Hypothesis long : corridor_length c = value extent.
Hypothesis given : true_panels c rho0 0 panels.
Hypothesis gain : 0 < value gamma.
Hypothesis small : corridor_deviation c rho0 <= Q2R norm.
Hypothesis checked : windows_pass (fixed_loop gamma) panels box_zero windows = true.
Hypothesis follows : follows_form c (value sigma) (value gamma) rho0 rho.

Lemma point_violation_sound kind top t x :
  point_violates kind top t x = true ->
  0 <= value t /\ on_corridor c (value x) /\ is_violated c (value sigma) (value gamma) kind (Q2R top) (rho (value t)) (value x).
Proof.
  pose proof (proj1 (panels_within_ranges regular given)) as pieces. unfold point_violates.
  destruct (find (owns _ 0) _) as [inlet |] eqn:first; [apply (inlet_represents _ _ long given) in first | easy].
  destruct find as [p |] eqn:found; [| easy]. destruct (owner_sound _ _ _ _ _ _ long given found) as (_ & valid & here).
  intros [later passed]%andb_prop. comparisons. rewrite <- (fraction_value x).
  split; [easy | split; [exact (panel_on_corridor p _ valid (proj1 here)) |]].
  pose proof (fun w st state described positive members =>
    @state_violation_sound sigma gamma inlet p (fraction x) top state c rho0 w st regular pieces gain first valid here
      described positive members kind) as sound.
  apply orb_prop in passed as [[at_start passed]%andb_prop | passed].
  - comparisons. rewrite at_start.
    destruct (start_state_sound extent panels norm regular long given small 0 (rho 0)) as (st & state & members).
    + pose proof (corridor_length_positive c regular). unfold is_on_road. simpl.
      apply Qle_bool_iff, Rle_Qle. autorewrite with reals. lra.
    + exact (form_starts_from follows).
    + refine (sound _ _ _ state _ members passed). inversion_clear members. now apply (positive_sound _ box_one).
  - destruct follows as (y & solves & form).
    destruct (some_case _ _ _ (fixed_confines gamma regular given gain) (fun p => listed_panel_true panels 0 p given)
                (corridor_fixed_speed_continuous regular gain pieces _)
                (fun v _ => corridor_fixed_speed_nonnegative regular gain pieces v)
                solves _ (in_numeral t) windows _ _ _ 0 checked passed)
      as [(Y & Speed & progress & pace & tested) | (? & ? & ? & ? & _ & _ & _ & _ & [=])];
      rewrite ?(proj1 solves); auto using in_zero, in_anything, Rle_refl.
    eapply sound; [| | | exact tested].
    + exact (form_has_state sigma gamma regular given gain solves _ _ (form _ later) _ _ later (conj (Rle_refl _) (Rle_refl _))).
    + apply exp_pos.
    + each_box.
Qed.

End Point.
