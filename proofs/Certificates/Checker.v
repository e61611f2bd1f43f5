(** * The checker

    A problem is a claim as data. [check] is a program that looks at a problem and a witness, and
    this file proves that it answers true only if the claim is true. *)

From VslVerified Require Export Certificates.FreeInlet Certificates.FixedInlet.

Inductive controller := Free (k : numeral) | Fixed (sigma gamma : numeral).

Record problem := Problem {
  flux_formula : expression; top : numeral; extent : numeral; goal : numeral;
  start : source; steering : controller; rows : list row }.

(** [lowest] and [highest] bound the initial profile and the set point. *)
Record witness := Witness { lowest : Q; highest : Q; tiles : list tile; windows : list stage_witness }.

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

(** The last inequality keeps the density at or below its maximum under (20). *)
Definition gains_pass : bool :=
  match steering p with
  | Free k => Qlt_bool 0 (fraction k) && Qlt_bool (fraction k) (1 / (L * rho_star))
  | Fixed sigma gamma =>
    Qlt_bool 0 (fraction gamma) && Qle_bool (fraction gamma * L) (fraction sigma) &&
    Qle_bool (fraction gamma * L * norm) (fraction sigma * (rho_max - rho_star))
  end.

Definition loop_of : loop :=
  match steering p with Free k => free_loop f (goal p) k | Fixed _ gamma => fixed_loop (goal p) gamma end.

Definition flow_of : expression :=
  match steering p with Free k => free_flow k | Fixed sigma gamma => fixed_flow_formula (goal p) sigma gamma f end.

Definition cases : (list box -> bool) -> box -> bool :=
  match steering p with
  | Free k => free_cases k (windows w)
  | Fixed sigma gamma => fixed_cases (extent p) sigma gamma (box_Q norm) (windows w)
  end.

Definition row_passes (panels : list panel) (b : row) : bool :=
  match site_at panels (fraction (row_place b)) with
  | Some here =>
    Qle_bool 0 (fraction (row_time b)) &&
    cases (fun state => state_passes f (goal p) flow_of b (here ++ state)) (box_of (row_time b))
  | None => false
  end.

Definition panels_for : option (list panel) :=
  match segments_of (lowest w) (highest w) (start p) L with
  | Some segments => panels_of (box_of (goal p)) 0 (tiles w) segments box_zero
  | None => None
  end.

Definition check : bool :=
  match panels_for with
  | Some panels =>
    road_passes && gains_pass &&
    if forallb (row_passes panels) (rows p) then windows_pass loop_of panels box_zero (windows w) else false
  | None => false
  end.

Notation r := (road_of p).
Notation m := (Q2R floor).
Notation r' := (floored r m).
Notation rho0 := (source_meaning (start p)).
Notation law := (law_on r (steering p)).
Notation law' := (law_on r' (steering p)).

Variable panels : list panel.
Hypothesis road_passed : road_passes = true.
Hypothesis built : panels_for = Some panels.

Lemma prepared :
  setting r' rho0 f (goal p) m panels /\ m < set_point r /\ (forall x, positions r x -> m < rho0 x) /\
  deviation r' rho0 <= Q2R norm.
Proof.
  unfold panels_for in built. destruct segments_of as [segments |] eqn:parts; [| easy].
  apply segments_sound in parts as (continuous & range & parts). rewrite fraction_value in *.
  apply andb_prop in road_passed as [ordered [flows positive]%all_values_sound]. comparisons. rewrite fraction_value in *.
  assert (half : m = Q2R (lowest w) / 2) by (unfold floor; now autorewrite with reals).
  assert (regular : regular_road r').
  { apply floored_regular; simpl; try easy; [lra.. |]. intros rho (Y & member & sign)%positive.
    now apply (positive_sound _ _ member). }
  destruct (panels_sound regular continuous _ (in_numeral _) _ _ _ _ _ built) as [valid tiled];
    rewrite ?Q2R_whole, ?excess_inlet in *; auto using in_zero, Rle_refl.
  repeat (split; try easy); simpl; try lra; try (intros x ?%range; lra); try (destruct (range x); [easy | lra]).
  - intros. now rewrite Rmax_right.
  - now apply tiled.
  - apply deviation_least; try easy. intros x ?%range. simpl. unfold norm. destruct Qle_bool eqn:larger.
    + comparisons. autorewrite with reals. abs_bounds.
    + apply negb_true_iff, Qlt_sound in larger. autorewrite with reals in *. abs_bounds.
Qed.

Hypothesis gains_passed : gains_pass = true.

(** The law on the floored road has a solution, agrees with the law on the road above the floor,
    and has a flow that falls along the road where the density is at the floor. *)
Lemma law_facts :
  (exists rho, unique_solution r' law' rho0 rho) /\
  (forall v x, at_least r m v -> positions r x -> law v x = law' v x) /\
  exists slope, (forall v, profile r v -> derivative_on (positions r) (fun z => law' v z * flux r' (v z)) (slope v)) /\
    forall v x, profile r v -> positions r x -> v x = m -> slope v x < 0.
Proof.
  destruct prepared as ([regular admissible _ _ _ _ _] & level & _ & small). pose proof (length_positive _ regular) as long.
  unfold gains_pass in gains_passed. destruct (steering p) as [k | sigma gamma]; cbn [law_on]; comparisons.
  - assert (gain : free_gain r' (value k)) by easy. split; [| split; [apply free_law_floored |]].
    + exact (free_well_posed _ _ _ regular gain admissible).
    + eexists. split; [exact (free_flow_slope regular gain) |]. intros v x given _ low. cbv beta. rewrite low.
      assert (0 < value k * bottleneck r' (value k) v) by now apply Rmult_lt_0_compat, bottleneck_positive.
      simpl in *. nra.
  - simpl in long. assert (0 < value gamma * value (extent p)) by nra.
    split; [| split; [intros; apply fixed_law_floored; [lra | easy..] |]].
    + destruct (@fixed_well_posed r' (value sigma) (value gamma) regular ltac:(easy) rho0) as (rho & ?); eauto.
      cbn [road_length max_density set_point floored road_of] in *. nra.
    + eexists. split; [exact (fixed_flow_slope regular) |]. intros v x given [on _] low. cbv beta. rewrite low.
      assert (0 <= value gamma * x * deviation r' v).
      { apply Rmult_le_pos; [nra | apply (deviation_nonnegative regular), given]. }
      cbn [set_point floored road_of] in *. nra.
Qed.

Hypothesis windows_passed : windows_pass loop_of panels box_zero (windows w) = true.

Lemma row_sound rho b :
  classical_solution r' law' rho0 rho -> (forall t, 0 <= t -> at_least r m (rho t)) ->
  row_passes panels b = true -> row_holds law rho b.
Proof.
  intros solution above. destruct prepared as (given & _ & _ & small), law_facts as (_ & agree & _).
  unfold row_passes. destruct site_at as [here |] eqn:placed; [| easy].
  apply (site_sound _ _ _ (setting_panels _ _ _ _ _ _ given)) in placed as [on placed]. rewrite fraction_value in *.
  intros [later%Qle_sound passed]%andb_prop. autorewrite with reals in later.
  unfold row_holds. rewrite agree by auto. set (t := value (row_time b)) in *.
  assert (exists state, state_passes f (goal p) flow_of b (here ++ state) = true /\
            in_state r' rho0 (goal p) flow_of (rho t) (law' (rho t)) state) as (state & tested & described).
  { unfold gains_pass, loop_of, cases, flow_of in *. destruct (steering p); comparisons.
    - assert (gain : free_gain r' (value k)) by easy.
      exact (free_cases_sound _ _ _ given gain _ _ _ rho t windows_passed passed solution later (in_numeral _)).
    - exact (fixed_cases_sound _ _ _ _ _ given ltac:(eassumption) eq_refl _ _ _ _ _ rho t windows_passed passed small
               (in_Q _) solution later (in_numeral _)). }
  apply (state_passes_sound _ _ f _ _ b _ _ _ _ on placed described); [| easy]. now apply given, above.
Qed.

Lemma claim_holds : forallb (row_passes panels) (rows p) = true -> claim_of p.
Proof.
  destruct prepared as (given & _ & initial & _), law_facts as ((rho & solution & only) & agree & slope & slopes & refills).
  pose proof (length_positive _ (setting_regular _ _ _ _ _ _ given)) as long.
  pose proof (@floored_solution r _ _ _ _ _ long agree slopes refills initial) as floors.
  pose proof (@solution_of_floored r _ _ _ _ _ long agree slopes refills initial rho solution) as solves.
  intros passed. exists rho. split.
  - split; [exact solves |]. intros other [floored _]%floors. exact (only other floored).
  - destruct (floors rho solves) as [_ above].
    induction (rows p) as [| b [| next rest] IH]; [easy | apply andb_prop in passed as [first later]..].
    + now apply row_sound.
    + split; [now apply row_sound | now apply IH].
Qed.

End Check.
