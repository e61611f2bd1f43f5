(** * The checker for roads

    A problem is a claim as data. [check] is a program that looks at a problem and a witness, and
    this file proves that it answers true only if the claim is true. A road is checked as a corridor
    of one section, and its classical solution is shown to be the solution of the integral form. *)

From VslVerified Require Export Certificates.ClosedLoop Certificates.Floor Corridor.OneSection FixedInlet.Stability.

Record problem := Problem {
  flux_formula : expression; top : numeral; extent : numeral; goal : numeral;
  start : source; steering : controller; rows : list row }.

(** [lowest] and [highest] bound the initial profile and the set point. Under (20), [range_cover] shows that
    the density stays at or below its maximum, unless the gains leave headroom. *)
Record witness := Witness {
  lowest : Q; highest : Q; tiles : list tile; windows : list stage_witness; range_cover : lifetime_cover }.

Definition road_of (p : problem) : road :=
  {| flux := fun rho => meaning (flux_formula p) [rho]; max_density := value (top p);
     road_length := value (extent p); set_point := value (goal p) |}.

Definition law_on (r : road) (c : controller) : (R -> R) -> R -> R :=
  match c with Free k => free_law r (value k) | Fixed sigma gamma => fixed_law r (value sigma) (value gamma) end.

Definition claim_of (p : problem) : Prop :=
  let law := law_on (road_of p) (steering p) in
  exists rho, unique_solution (road_of p) law (source_meaning (start p)) rho /\ rows_hold law rho (rows p).

Section Check.
Variables (p : problem) (w : witness).
Notation f := (flux_formula p).
Notation rho_max := (fraction (top p)).
Notation L := (fraction (extent p)).
Notation rho_star := (fraction (goal p)).

Definition floor : Q := lowest w / 2.
Definition norm : Q :=
  if Qle_bool (highest w - rho_star) (rho_star - lowest w) then rho_star - lowest w else highest w - rho_star.

Definition road_passes : bool :=
  Qlt_bool 0 L && Qlt_bool 0 (lowest w) && Qle_bool (lowest w) rho_star && Qle_bool rho_star (highest w) &&
  Qle_bool (highest w) rho_max && all_values is_positive f floor rho_max.

Definition gains_pass (panels : list panel) : bool :=
  match steering p with
  | Free k => Qlt_bool 0 (fraction k) && Qlt_bool (fraction k) (1 / (L * rho_star))
  | Fixed sigma gamma =>
    Qlt_bool 0 (fraction gamma) && Qle_bool (fraction gamma * L) (fraction sigma) &&
    range_passes (extent p) sigma gamma panels norm (windows w) (range_cover w)
  end.

Definition road_diagram : diagram := Build_diagram f (goal p) floor rho_max.
Definition road_pieces : list (Q * expression) -> list (Q * piece) := map (fun s => (fst s, Build_piece road_diagram (snd s))).

Definition panels_for : option (list panel) :=
  match segments_of (lowest w) (highest w) (start p) L with
  | Some segments => panels_of 0 (tiles w) (road_pieces segments) box_zero
  | None => None
  end.

(** The profile is continuous, so either panel will do where two meet. *)
Definition touches (x : Q) (here : panel) : bool := Qle_bool (panel_start here) x && Qle_bool x (panel_end here).

(** The panels, if the road, the gains and the windows pass. Every claim about a road starts from here. *)
Definition road_panels : option (list panel) :=
  match panels_for with
  | Some panels =>
    if road_passes && gains_pass panels && windows_pass (loop_of (steering p)) panels box_zero (windows w)
    then Some panels else None
  | None => None
  end.

Definition check : bool :=
  match road_panels with
  | Some panels => forallb (row_passes (steering p) (extent p) norm (windows w) (fun x => find (touches x) panels)) (rows p)
  | None => false
  end.

Notation r := (road_of p).
Notation c := (corridor_of r).
Notation m := (Q2R floor).
Notation r' := (floored r m).
Notation rho0 := (source_meaning (start p)).
Notation law := (law_on r (steering p)).
Notation law' := (law_on r' (steering p)).

Section Passed.
Variable panels : list panel.
Hypothesis road_passed : road_passes = true.
Hypothesis built : panels_for = Some panels.

Let half : m = Q2R (lowest w) / 2.
Proof. unfold floor. now autorewrite with reals. Qed.

Let diagram_true : represents (first_section c) road_diagram.
Proof.
  apply andb_prop in road_passed as [ordered flows]. comparisons.
  apply flux_represented; simpl; rewrite ?fraction_value; (easy || lra).
Qed.

Let pieces_true segments : continuous_on (positions r) rho0 ->
  (forall x, positions r x -> m <= rho0 x <= max_density r) ->
  forall a, 0 <= a -> made_of rho0 (road_length r) a segments -> true_pieces c rho0 a (road_pieces segments).
Proof.
  intros continuous range. induction segments as [| [b e] rest IH]; intros a sign; [easy |]. intros (formula & ordered & later).
  split; [| apply IH; [cbn [fst]; lra | easy]]. exists (first_section c). cbn [fst snd]. split; [easy | apply ordered | | |].
  - apply (continuous_on_equal _ rho0 _ formula). now apply (continuous_within_segment 0 (road_length r)).
  - intros x on. unfold density_on. simpl. rewrite <- formula, fraction_value by easy. apply range. bounds.
  - intros x [on _]. split; [easy | now apply formula].
Qed.

Lemma prepared :
  regular_road r' /\ profile r' rho0 /\ true_panels c rho0 0 panels /\
  m < set_point r /\ (forall x, positions r x -> m < rho0 x) /\ deviation r' rho0 <= Q2R norm.
Proof.
  pose proof (represents_range _ _ diagram_true) as [_ _ flows positive]. simpl in flows, positive.
  unfold panels_for in built. destruct segments_of as [segments |] eqn:parts; [| easy].
  pose proof road_passed as [ordered _]%andb_prop. comparisons.
  apply segments_sound in parts as (continuous & range & parts); rewrite fraction_value in *; [| lra].
  assert (regular : regular_road r') by (apply floored_regular; simpl; try easy; lra).
  split; [easy |]. split; [split; [easy | intros x ?%range; unfold densities; simpl; lra] |]. split.
  { apply (panels_from_inlet _ _ _ built), pieces_true; try (easy || lra). intros x ?%range. simpl. lra. }
  split; [simpl; lra |]. split; [intros x ?%range; lra |].
  apply deviation_least; try easy. intros x ?%range. simpl. unfold norm. destruct Qle_bool eqn:larger.
  - comparisons. autorewrite with reals. abs_bounds.
  - apply negb_true_iff, Qlt_sound in larger. autorewrite with reals in *. abs_bounds.
Qed.

Hypothesis gains_passed : gains_pass panels = true.
Hypothesis checked : windows_pass (loop_of (steering p)) panels box_zero (windows w) = true.

Lemma gains_true : @gains_hold (steering p) (extent p) norm (windows w) panels c rho0.
Proof.
  destruct prepared as (regular & _ & _ & _ & _ & small). unfold gains_pass in gains_passed. unfold gains_hold.
  destruct (steering p) as [k | sigma gamma]; comparisons; [now apply (one_section_gain regular) | eauto].
Qed.

Let fixed_solved sigma gamma :
  steering p = Fixed sigma gamma -> 0 < value gamma -> 0 <= value sigma ->
  exists rho, unique_solution r' (fixed_law r' (value sigma) (value gamma)) rho0 rho.
Proof.
  intros fixed positive damping. destruct prepared as (regular & admissible & given & _).
  assert (one : regular_corridor c) by (split; [apply regular | easy]).
  destruct (fixed_ode_exists regular positive (proj1 admissible)) as [y solves].
  exists (fun t => fixed_form r' (value sigma) rho0 t (y t)). split.
  - apply fixed_form_solves; try easy. intros t x later on.
    apply (fixed_form_flows _ _ _ _ _ one eq_refl given gains_true checked sigma gamma y t x fixed solves later on).
  - intros other solution t x. now apply (fixed_solution_form regular positive solution).
Qed.

(** The law on the floored road has a unique solution, which solves the integral form. It agrees with the law
    on the road above the floor, and has a flow that falls along the road where the density is at the floor. *)
Lemma law_facts :
  (exists rho, unique_solution r' law' rho0 rho /\ integral_solution (corridor_of r') law' rho0 rho) /\
  (forall v x, at_least r m v -> positions r x -> law v x = law' v x) /\
  exists slope, (forall v, profile r v -> derivative_on (positions r) (fun z => law' v z * flux r' (v z)) (slope v)) /\
    forall v x, profile r v -> positions r x -> v x = m -> slope v x < 0.
Proof.
  destruct prepared as (regular & admissible & _ & level & _ & small). pose proof (length_positive _ regular) as long.
  pose proof fixed_solved as solved. pose proof gains_passed as gains. unfold gains_pass in gains.
  destruct (steering p) as [k | sigma gamma] in gains, solved |- *; cbn [law_on]; comparisons.
  - assert (gain : free_gain r' (value k)) by easy. split; [| split; [apply free_law_floored |]].
    + destruct (free_well_posed _ _ _ regular gain admissible) as [rho unique].
      exists rho. split; [easy | now apply free_classical_is_integral, unique].
    + eexists. split; [exact (free_flow_slope regular gain) |]. intros v x given _ low. cbv beta. rewrite low.
      assert (0 < value k * bottleneck r' (value k) v) by now apply Rmult_lt_0_compat, bottleneck_positive.
      simpl in *. nra.
  - simpl in long. assert (0 < value gamma * value (extent p)) by nra.
    split; [| split; [intros; apply fixed_law_floored; [lra | easy..] |]].
    + destruct (solved sigma gamma) as [rho unique]; [easy | easy | lra |].
      exists rho. split; [easy | now apply fixed_classical_is_integral, unique].
    + eexists. split; [exact (fixed_flow_slope regular) |]. intros v x given [on _] low. cbv beta. rewrite low.
      assert (0 <= value gamma * x * deviation r' v).
      { apply Rmult_le_pos; [nra | apply (deviation_nonnegative regular), given]. }
      cbn [set_point floored road_of] in *. nra.
Qed.

Lemma touching_holds x here :
  find (touches x) panels = Some here ->
  In here panels /\ on_panel (Q2R x) here /\ holds_at c rho0 (panel_section c here) here (Q2R x).
Proof.
  intros [laid between]%find_some. unfold touches in between. comparisons. do 3 (split; [easy |]).
  destruct prepared as (_ & [continuous _] & given & _).
  destruct (listed_panel_true _ _ _ given laid) as [[? proper] [_ ? Cg _ holds] _ _].
  apply (continuous_within_segment _ _ (Q2R (panel_start here)) (Q2R (panel_end here))) in continuous; [| easy..].
  enough (0 <= - Rabs (rho0 (Q2R x) - density_on here (Q2R x))) by abs_bounds.
  apply (bound_reaches_end _ _ (fun z => - Rabs (rho0 z - density_on here z)) 0 _ proper); [continuity_rules | | easy].
  intros z ?. destruct (holds z) as [_ ->]; [unfold belongs; lra | abs_bounds].
Qed.

Lemma road_solved : exists rho, unique_solution r law rho0 rho /\ integral_solution c law rho0 rho.
Proof.
  destruct prepared as (regular & _ & given & _ & initial & _).
  destruct law_facts as ((rho & [solution only] & integral_form) & agree & slope & slopes & refills).
  pose proof (length_positive _ regular) as long.
  pose proof (@floored_solution r _ _ _ _ _ long agree slopes refills initial) as floors.
  pose proof (@solution_of_floored r _ _ _ _ _ long agree slopes refills initial rho solution) as solves.
  exists rho. split.
  - split; [exact solves |]. intros other [floored _]%floors. exact (only other floored).
  - exact (integral_solution_of_floored r m _ _ _ _ agree (proj2 (floors rho solves)) integral_form).
Qed.

End Passed.

Lemma road_posed panels :
  road_panels = Some panels ->
  posed (steering p) (extent p) norm (windows w) panels c rho0 /\
  exists rho, unique_solution r law rho0 rho /\ integral_solution c law rho0 rho.
Proof.
  unfold road_panels. destruct panels_for as [laid |] eqn:built; [| easy]. destruct (_ && _) eqn:passed; [| easy].
  intros [= <-]. apply andb_prop in passed as [[road_passed gains_passed]%andb_prop checked].
  destruct (prepared laid road_passed built) as (regular & _ & given & _). split; [| now apply (road_solved laid)].
  split; [split; [apply regular | easy] | easy | easy | now apply gains_true | easy].
Qed.

Lemma claim_holds : check = true -> claim_of p.
Proof.
  unfold check. destruct road_panels as [panels |] eqn:accepted; [intros passed | easy].
  destruct (road_posed panels accepted) as ([regular long given gains checked] & rho & unique & integral_form).
  exists rho. split; [exact unique |].
  refine (rows_sound _ _ _ _ _ _ regular long given gains checked _ _ _ passed integral_form).
  revert accepted. unfold road_panels. destruct panels_for eqn:built; [| easy]. destruct (_ && _) eqn:tested; [| easy].
  intros [= <-]. tests. now apply touching_holds.
Qed.

End Check.
