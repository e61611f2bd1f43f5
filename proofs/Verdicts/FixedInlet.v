(** * The verdicts under the law (20)

    They concern the closed form (36), which is the solution if there is one. Covers and counterexamples
    establish facts, and each verdict follows from those by the rules here. *)

From VslVerified Require Export Verdicts.StateSpace Verdicts.Facts.

Definition same_fact (a b : fact) : {a = b} + {a <> b}.
Proof. decide equality; apply same_numeral. Defined.

Section Checker.
Variables (extent sigma gamma : numeral) (start : source) (norm : Q) (windows : list stage_witness) (panels : list panel).
(** [top_at] gives the maximal density at a position. [solved] says whether (36) is known to be a solution. *)
Variables (top_at : Q -> numeral) (solved : bool) (proof : evidence).

Definition fact_of (k : counterexample) : fact :=
  match k with
  | Overfull t x => DensityAbove (top_at (fraction x)) t x
  | AboveOne t x => FlowAbove t x
  | BelowZero t x => FlowNegative t x
  end.

Definition facts_behind (v : verdict) : list fact :=
  match v with
  | Upheld ControlRange => [FlowPositive; StaysInside]
  | Upheld (Meets19 | StartsInStateSpace) => [StartsInside]
  | Upheld (Keeps19 | KeepsStateSpace) => [StaysInside]
  | Shown k => [fact_of k]
  | _ => []
  end.

Definition refutes (what : conclusion) (v : verdict) : bool :=
  match v, what with
  | Shown (Overfull _ _), (DensityRange | Keeps19 | KeepsStateSpace | Solvable) => true
  | Shown (AboveOne _ _), (ControlRange | Keeps19 | KeepsStateSpace) => true
  | Shown (AboveOne t _), (Meets19 | StartsInStateSpace) => Qeq_bool (fraction t) 0
  | Shown (BelowZero _ _), ControlRange => true
  | _, _ => false
  end.

Definition decay_rate : Q := fraction sigma - fraction gamma * fraction extent.

(** The density tends to the set point, and the flux is continuous on both sides of it. *)
Definition has_limit : bool :=
  let is_inside (p : panel) :=
    Qlt_bool (diagram_low p) (fraction (diagram_target p)) && Qlt_bool (fraction (diagram_target p)) (diagram_high p) in
  Qlt_bool 0 decay_rate && forallb is_inside panels.

(** Whether [v] follows, once the facts behind all of [verdicts] are established. *)
Definition follows_from (verdicts : list verdict) (v : verdict) : bool :=
  match v with
  | Upheld (ControlRange | Meets19) | Shown _ => true
  | Upheld (DensityRange | Keeps19) => solved
  | Upheld StartsInStateSpace => starts_smoothly extent start panels
  | Upheld KeepsStateSpace => solved && starts_smoothly extent start panels
  | Upheld (Decays rate) => Qle_bool (fraction rate) decay_rate
  | Upheld _ | Refuted LimitsLifted => has_limit && limit_verdict_passes extent panels (firstn 1 panels) v
  | Refuted what => existsb (refutes what) verdicts
  end.

(** A fact may take long, so each is checked once, and only if the verdicts would follow. *)
Definition fixed_verdicts_pass (verdicts : list verdict) : bool :=
  if forallb (follows_from verdicts) verdicts
  then forallb (fact_passes extent sigma gamma norm windows panels proof) (nodup same_fact (flat_map facts_behind verdicts))
  else false.

Context {c : corridor} {rho : R -> R -> R}.
Notation rho0 := (source_meaning start).
Notation steering := (Fixed sigma gamma).
Notation law := (corridor_fixed_law c (value sigma) (value gamma)).
Notation established := (fact_holds c (value sigma) (value gamma) rho0 rho).
Hypothesis regular : regular_corridor c.
Hypothesis long : corridor_length c = value extent.
Hypothesis given : true_panels c rho0 0 panels.
Hypothesis gain : 0 < value gamma.
Hypothesis follows : follows_form c (value sigma) (value gamma) rho0 rho.
Hypothesis tops : forall x, section_max_density (section_at c (Q2R x)) = value (top_at x).
Hypothesis in_range : solved = true -> density_in_range c rho.

Let confined := panels_within_ranges regular given.
Let pieces := proj1 confined.

Let rate_value : Q2R decay_rate = value sigma - value gamma * corridor_length c.
Proof. unfold decay_rate. rewrite long. now autorewrite with reals. Qed.

(** ** Failures *)

Let counterexample_sound k : established (fact_of k) -> counterexample_holds c steering rho k.
Proof.
  destruct k as [t x | t x | t x]; intros (_ & _ & broken); cbn [counterexample_holds corridor_law].
  - now rewrite <- tops, fraction_value in broken.
  - apply Rlt_div_r; lra.
  - apply Rlt_div_l; lra.
Qed.

Let flow_at_start x : on_corridor c x ->
  rho 0 x = rho0 x /\
  corridor_fixed_flow c (value sigma) (value gamma) (rho 0) x = corridor_fixed_flow c (value sigma) (value gamma) rho0 x.
Proof.
  pose proof (form_starts_from follows) as same. intros on. split; [now apply same |]. unfold corridor_fixed_flow.
  now rewrite (corridor_excess_equal _ _ x same on), (corridor_deviation_equal _ _ same).
Qed.

Let overfull_refutes what t x :
  established (fact_of (Overfull t x)) -> refutes what (Shown (Overfull t x)) = true ->
  ~ conclusion_holds c steering rho0 rho what.
Proof.
  intros shown. pose proof (counterexample_sound _ shown) as above. destruct shown as (later & on & _). simpl in above.
  assert (outside : ~ 0 < rho (value t) (value x) <= section_max_density (section_at c (value x))) by lra.
  destruct what; try discriminate; intros _ holds; apply outside; try now apply holds.
  destruct holds as [other solution], follows as (y & solves & form).
  rewrite form, <- (corridor_fixed_solution_form regular gain pieces solution y) by easy. now apply solution.
Qed.

Let above_one_refutes what t x :
  established (FlowAbove t x) -> refutes what (Shown (AboveOne t x)) = true -> ~ conclusion_holds c steering rho0 rho what.
Proof.
  intros shown. pose proof (counterexample_sound (AboveOne t x) shown) as above. destruct shown as (later & on & _ & too_much).
  assert (at_that_time : ~ meets_19 c steering (rho (value t))) by (intros inside; specialize (inside _ on); lra).
  assert (at_first : Qeq_bool (fraction t) 0 = true -> ~ meets_19 c steering rho0).
  { intros zero inside. comparisons. specialize (inside _ on). rewrite zero in too_much.
    destruct (flow_at_start _ on) as [density flow]. rewrite density, flow in too_much. lra. }
  destruct what; try discriminate; intros applies holds.
  - specialize (holds _ _ later on). cbn [counterexample_holds] in above. lra.
  - now apply at_first.
  - now apply at_that_time, holds.
  - apply (at_first applies), holds.
  - now apply at_that_time, holds.
Qed.

Let refutation_sound what v :
  (forall f, In f (facts_behind v) -> established f) -> refutes what v = true -> ~ conclusion_holds c steering rho0 rho what.
Proof.
  destruct v as [| | k]; [discriminate.. |]. intros facts. specialize (facts _ (in_eq _ _)).
  destruct k as [t x | t x | t x]; [now apply overfull_refutes | now apply above_one_refutes |].
  pose proof (counterexample_sound _ facts) as below. destruct facts as (later & on & _).
  destruct what; try discriminate. intros _ holds. specialize (holds _ _ later on). cbn [counterexample_holds] in below. lra.
Qed.

(** ** Convergence *)

Let decay_sound rate : Qle_bool (fraction rate) decay_rate = true -> corridor_decays c (value rate) rho0 rho.
Proof.
  intros slower%Qle_sound t later. rewrite fraction_value, rate_value in slower. destruct follows as (y & solves & form).
  apply (Rle_trans _ _ _ (fixed_form_decay regular gain pieces solves form t later)).
  apply Rmult_le_compat_r; [exact (corridor_deviation_nonnegative regular rho0 pieces) | apply exp_le; nra].
Qed.

Let inlet_decides bound :
  bound <= set_point_flow c 0 <-> forall p, In p (firstn 1 panels) -> bound <= meaning (rest_flow p) [0].
Proof.
  generalize (rest_flow_meaning panels given) (panel_holds_start panels given) (corridor_length_positive c regular).
  destruct panels as [| inlet rest]; [simpl in given; lra |]. intros flows starts _.
  destruct (starts inlet (in_eq _ _)) as [_ at_inlet]. rewrite (proj1 given) in at_inlet.
  rewrite (flows inlet 0 (in_eq _ _) at_inlet). split; [now intros ? p [<- | []] | intros below; apply below, in_eq].
Qed.

Let limits_sound v :
  has_limit && limit_verdict_passes extent panels (firstn 1 panels) v = true -> verdict_holds c steering rho0 rho v.
Proof.
  intros [[fast%Qlt_sound inside]%andb_prop passed]%andb_prop. rewrite Q2R_whole, rate_value in fast.
  assert (damped : value gamma * corridor_length c < value sigma) by lra. destruct follows as (y & solves & form).
  assert (ends_flowing : forall x, on_corridor c x -> exists low high,
            flowing_range (section_at c x) low high /\ Rbar_locally' p_infty (fun t => low <= rho t x <= high)).
  { intros x on. pose proof (fixed_form_settles regular gain pieces solves form damped x on) as settles.
    destruct (panel_holding panels regular given x on) as (p & laid & here).
    destruct (listed_panel_true _ _ _ given laid) as [_ [[_ target flowing] _ _ _ holds] _ _], (holds x here) as [same _].
    rewrite same, target in *. do 2 eexists. split; [exact flowing |].
    apply (proj1 (forallb_forall _ _) inside), andb_prop in laid as [lower%Qlt_sound upper%Qlt_sound].
    rewrite fraction_value in lower, upper.
    generalize (filter_and _ _ (tends_above _ _ _ settles lower) (tends_below _ _ _ settles upper)).
    apply filter_imp. intros. lra. }
  exact (@limit_verdict_sound extent panels _ c rho0 regular long given steering rho _ inlet_decides
    (fixed_form_limit regular gain pieces solves form damped ends_flowing)
    (fixed_form_limit_is_one regular gain pieces solves form damped ends_flowing) v passed).
Qed.

(** ** Successes *)

Let control_range_sound :
  established FlowPositive -> established StaysInside -> conclusion_holds c steering rho0 rho ControlRange.
Proof.
  intros positive inside t x later on. specialize (positive t x later on). specialize (inside t x later on).
  split; [apply Rdiv_lt_0_compat | apply Rle_div_l]; lra.
Qed.

Let starts_in_state_space :
  starts_smoothly extent start panels = true -> established StartsInside -> in_state_space c steering rho0.
Proof.
  intros (smooth & no_gap & _)%(smooth_start extent start panels regular long given) inside. split; [split | split]; try easy.
  intros x (range & _ & holds%range_flows)%confined. apply holds.
Qed.

Let keeps_state_space t :
  solved && starts_smoothly extent start panels = true -> established StaysInside -> 0 <= t -> in_state_space c steering (rho t).
Proof.
  intros [ranged%in_range smooth]%andb_prop inside later.
  destruct (stays_smooth extent start panels regular long given smooth _ _ rho t follows later).
  split; [split | split]; try easy; intros x; [now apply ranged | now apply inside].
Qed.

Let verdict_sound verdicts v :
  (forall other f, In other verdicts -> In f (facts_behind other) -> established f) ->
  In v verdicts -> follows_from verdicts v = true -> verdict_holds c steering rho0 rho v.
Proof.
  intros facts listed. pose proof (fun f => facts v f listed) as own. destruct v as [what | what | k].
  - destruct what; try apply limits_sound; cbn [follows_from facts_behind verdict_holds] in *.
    + exact in_range.
    + auto using in_eq, in_cons.
    + apply decay_sound.
    + intros _. exact (own _ (in_eq _ _)).
    + intros ranged%in_range. split; [easy |]. intros t later x. exact (own _ (in_eq _ _) t x later).
    + intros smooth. exact (starts_in_state_space smooth (own _ (in_eq _ _))).
    + intros passed t. exact (keeps_state_space t passed (own _ (in_eq _ _))).
  - assert (refuted : existsb (refutes what) verdicts = true -> ~ conclusion_holds c steering rho0 rho what).
    { intros (other & shown & applies)%existsb_exists.
      exact (refutation_sound what other (fun f => facts other f shown) applies). }
    destruct what; (exact refuted || apply limits_sound).
  - intros _. exact (counterexample_sound k (own _ (in_eq _ _))).
Qed.

Lemma fixed_verdicts_sound s :
  value gamma * value extent <= value sigma -> corridor_deviation c rho0 <= Q2R norm ->
  windows_pass (fixed_loop gamma) panels box_zero windows = true ->
  fixed_verdicts_pass (verdicts_in s) = true -> statement_holds c steering rho0 rho s.
Proof.
  intros damped small checked. unfold fixed_verdicts_pass. destruct (forallb (follows_from _) _) eqn:each; [| easy].
  rewrite forallb_forall in *. intros facts. apply verdict_by_verdict. intros v listed.
  apply (verdict_sound (verdicts_in s)); [| easy | now apply each]. intros other f stated needed.
  apply (fact_sound extent sigma gamma norm windows panels proof regular long given gain damped small checked follows).
  apply facts, nodup_In, in_flat_map. eauto.
Qed.

End Checker.
