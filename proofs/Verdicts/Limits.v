(** * The limit of u, and (18)

    Under both laws u tends to a final flow divided by the section's own flow at its set point. The final
    flow is the least such flow of some deciding panels: all of them under (16), and the first under (20). *)

From VslVerified Require Export Verdicts.Conclusions Certificates.ExactRanges Corridor.Stability.

Definition same_numeral (a b : numeral) : {a = b} + {a <> b}.
Proof. repeat decide equality. Defined.

Definition same_expression (a b : expression) : {a = b} + {a <> b}.
Proof. decide equality; auto using same_numeral, Nat.eq_dec. Defined.

Definition rest_flow (p : panel) : expression := Call (diagram_flux p) (diagram_target p).

(** The panels of one section share one formula, which is kept once. *)
Definition rest_flows (panels : list panel) : list expression := nodup same_expression (map rest_flow panels).

Definition constant_signs (e : expression) : signs := signs_on e 0 0.

Lemma constant_signs_sound e :
  let s := constant_signs e in let v := meaning e [0] in
  (never_below s = true -> 0 <= v) /\ (never_above s = true -> v <= 0) /\ (never_zero s = true -> v <> 0).
Proof. apply signs_sound. rewrite Q2R_whole. lra. Qed.

Definition is_zero (e : expression) : bool := always_zero (constant_signs e).

Lemma is_zero_sound e : is_zero e = true -> meaning e [0] = 0.
Proof. intros []%andb_prop. apply Rle_antisym; now apply constant_signs_sound. Qed.

(** [factor] times [own] is at most [other], or at least it. A formula is compared with itself exactly, whatever its value. *)
Definition share_at_most (factor : numeral) (own other : expression) : bool :=
  if same_expression own other then Qle_bool (fraction factor) 1 else never_below (constant_signs (other - factor * own)).

Definition share_at_least (factor : numeral) (own other : expression) : bool :=
  if same_expression own other then Qle_bool 1 (fraction factor) else never_above (constant_signs (other - factor * own)).

Lemma share_at_most_sound factor own other :
  0 < meaning own [0] -> share_at_most factor own other = true -> value factor * meaning own [0] <= meaning other [0].
Proof.
  unfold share_at_most. destruct same_expression as [<- |]; intros positive passed; [comparisons; nra |].
  apply constant_signs_sound in passed. simpl in passed. lra.
Qed.

Lemma share_at_least_sound factor own other :
  0 < meaning own [0] -> share_at_least factor own other = true -> meaning other [0] <= value factor * meaning own [0].
Proof.
  unfold share_at_least. destruct same_expression as [<- |]; intros positive passed; [comparisons; nra |].
  apply constant_signs_sound in passed. simpl in passed. lra.
Qed.

Section Checker.
Variables (extent : numeral) (panels deciding : list panel).

Definition flows_agree : bool :=
  match rest_flows panels with
  | first :: others => forallb (fun other => is_zero (other - first)) others
  | [] => false
  end.

Definition flows_differ : bool :=
  match rest_flows panels with
  | first :: others => existsb (fun other => never_zero (constant_signs (other - first))) others
  | [] => false
  end.

Definition stretch_fits (s : stretch_of_road) : bool :=
  match s with
  | UpTo from to => Qle_bool 0 (fraction from) && Qle_bool (fraction to) (fraction extent)
  | Through from to =>
    Qle_bool 0 (fraction from) && Qlt_bool (fraction from) (fraction to) && Qeq_bool (fraction to) (fraction extent)
  end.

Definition overlaps (s : stretch_of_road) (p : panel) : bool :=
  match s with
  | UpTo from to | Through from to => Qlt_bool (panel_start p) (fraction to) && Qlt_bool (fraction from) (panel_end p)
  end.

Definition limit_between (s : stretch_of_road) (low high : numeral) : bool :=
  let finals := rest_flows deciding in
  let confined own := forallb (share_at_most low own) finals && existsb (share_at_least high own) finals in
  stretch_fits s && forallb confined (rest_flows (filter (overlaps s) panels)).

Definition limit_verdict_passes (v : verdict) : bool :=
  match v with
  | Upheld LimitsLifted => flows_agree
  | Refuted LimitsLifted => flows_differ
  | Upheld (LimitBetween s low high) => limit_between s low high
  | _ => false
  end.

Context {c : corridor} {rho0 : R -> R}.
Hypothesis regular : regular_corridor c.
Hypothesis long : corridor_length c = value extent.
Hypothesis given : true_panels c rho0 0 panels.

Lemma rest_flow_meaning p x : In p panels -> in_panel c x p -> set_point_flow c x = meaning (rest_flow p) [0].
Proof.
  intros [_ [[flux target _] _ _ _ holds] _ _]%(listed_panel_true _ _ _ given) here. unfold set_point_flow.
  destruct (holds x here) as [-> _]. now rewrite flux, target.
Qed.

Lemma rest_flow_positive p : In p panels -> 0 < meaning (rest_flow p) [0].
Proof.
  intros [_ [[flux target flowing] _ _ _ _] _ _]%(listed_panel_true _ _ _ given). simpl. rewrite <- flux, <- target.
  apply flowing, flowing.
Qed.

Lemma panel_holds_start p : In p panels -> on_corridor c (Q2R (panel_start p)) /\ in_panel c (Q2R (panel_start p)) p.
Proof.
  intros valid%(listed_panel_true _ _ _ given). pose proof (panel_proper _ valid).
  split; [apply (panel_on_corridor p _ valid); unfold on_panel | unfold in_panel, belongs]; lra.
Qed.

Lemma panel_holding x : on_corridor c x -> exists p, In p panels /\ in_panel c x p.
Proof. exact (panels_cover _ _ x given (corridor_length_positive c regular)). Qed.

Let in_rest_flows e part : In e (rest_flows part) <-> exists p, rest_flow p = e /\ In p part.
Proof. unfold rest_flows. rewrite nodup_In. apply in_map_iff. Qed.

Let flow_listed x : on_corridor c x -> exists e, In e (rest_flows panels) /\ set_point_flow c x = meaning e [0].
Proof.
  intros (p & laid & here)%panel_holding. exists (rest_flow p). split; [apply in_rest_flows; eauto | now apply rest_flow_meaning].
Qed.

Let flow_occurs e : In e (rest_flows panels) -> exists x, on_corridor c x /\ set_point_flow c x = meaning e [0].
Proof.
  intros (p & <- & laid)%in_rest_flows. destruct (panel_holds_start p laid) as [on here].
  eexists. split; [exact on | now apply rest_flow_meaning].
Qed.

Lemma flows_agree_sound : flows_agree = true -> balanced c.
Proof.
  unfold flows_agree. generalize flow_listed. destruct (rest_flows panels) as [| first others]; [easy |].
  rewrite forallb_forall. intros listed equal.
  enough (same : forall x, on_corridor c x -> set_point_flow c x = meaning first [0]) by (intros x z ->%same ->%same; easy).
  intros x (e & [<- | zero%equal%is_zero_sound] & ->)%listed; [easy | simpl in zero; lra].
Qed.

Lemma flows_differ_sound : flows_differ = true -> ~ balanced c.
Proof.
  unfold flows_differ. generalize flow_occurs. destruct (rest_flows panels) as [| first others]; [easy |].
  intros occurs (other & listed & apart%constant_signs_sound)%existsb_exists equal.
  destruct (occurs first (in_eq _ _)) as (x & on_x & at_x), (occurs other (in_cons _ _ _ listed)) as (z & on_z & at_z).
  specialize (equal x z on_x on_z). simpl in apart. lra.
Qed.

Let stretch_overlapped s x : stretch_fits s = true -> on_stretch s x ->
  on_corridor c x /\ forall p, In p panels -> in_panel c x p -> overlaps s p = true.
Proof.
  assert (less : forall u v, Q2R u < Q2R v -> Qlt_bool u v = true) by (intros u v; destruct (Qlt_decided u v); [easy | lra]).
  intros fits inside. split; [destruct s; cbn [stretch_fits on_stretch] in *; comparisons; split; lra |].
  intros p [proper [_ within _ _ _] _ _]%(listed_panel_true _ _ _ given) here. unfold in_panel, belongs in here.
  destruct s; cbn [stretch_fits on_stretch overlaps] in *; comparisons; rewrite !less; rewrite ?fraction_value; (easy || lra).
Qed.

Context {steering : controller} {rho : R -> R -> R}.
Notation law := (corridor_law c steering).
Variable final_flow : R.
Hypothesis least : forall bound, bound <= final_flow <-> forall p, In p deciding -> bound <= meaning (rest_flow p) [0].
Hypothesis limit : control_tends_to c (fun x => final_flow / set_point_flow c x) law rho.
Hypothesis lifted : control_tends_to c (fun _ => 1) law rho <-> balanced c.

Lemma limit_between_sound s low high :
  limit_between s low high = true -> conclusion_holds c steering rho0 rho (LimitBetween s low high).
Proof.
  intros [fits confined]%andb_prop x inside. destruct (stretch_overlapped s x fits inside) as [on overlapping].
  eexists. split; [| exact (limit x on)]. destruct (panel_holding x on) as (p & laid & here).
  pose proof (rest_flow_positive p laid) as positive. rewrite (rest_flow_meaning p x laid here).
  assert (listed : In (rest_flow p) (rest_flows (filter (overlaps s) panels))).
  { apply in_rest_flows. exists p. split; [easy | apply filter_In; auto]. }
  apply (proj1 (forallb_forall _ _) confined), andb_prop in listed as [above below]. rewrite forallb_forall in above. split.
  - apply Rle_div_r, least; [easy |]. intros q ?. apply share_at_most_sound, above, in_rest_flows; eauto.
  - apply existsb_exists in below as (e & (q & <- & decides)%in_rest_flows & small%share_at_least_sound); [| easy].
    apply Rle_div_l; [easy |]. eapply Rle_trans; [| exact small]. now apply least; [right |].
Qed.

Lemma limit_verdict_sound v : limit_verdict_passes v = true -> verdict_holds c steering rho0 rho v.
Proof.
  destruct v as [[] | [] |]; try discriminate; cbn [limit_verdict_passes verdict_holds].
  - intros equal%flows_agree_sound. now apply lifted.
  - apply limit_between_sound.
  - intros apart%flows_differ_sound to_one. now apply apart, lifted.
Qed.

End Checker.
