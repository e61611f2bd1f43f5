(** * What X asks besides (19)

    If the initial profile is C1 and meets (14), and the set point is the same all along, then so does
    the closed form (36) at every time. *)

From VslVerified Require Export Verdicts.Limits Certificates.Smoothness Corridor.Invariance.

Section Checker.
Variables (extent : numeral) (start : source) (panels : list panel).

Definition starts_smoothly : bool :=
  match panels with
  | inlet :: _ =>
    let has_same_target (p : panel) := Qeq_bool (fraction (diagram_target p)) (fraction (diagram_target inlet)) in
    forallb has_same_target panels && is_zero (piece_profile inlet - diagram_target inlet) && is_C1 start (fraction extent)
  | [] => false
  end.

Context {c : corridor}.
Notation rho0 := (source_meaning start).
Hypothesis regular : regular_corridor c.
Hypothesis long : corridor_length c = value extent.
Hypothesis given : true_panels c rho0 0 panels.
Hypothesis passed : starts_smoothly = true.

Let on_its_panel p x :
  In p panels -> in_panel c x p -> set_point_at c x = value (diagram_target p) /\ rho0 x = meaning (piece_profile p) [x].
Proof.
  intros [_ [[_ target _] _ _ _ holds] _ _]%(listed_panel_true _ _ _ given) here. now destruct (holds x here) as [-> ->].
Qed.

Lemma smooth_start :
  C1_on (on_corridor c) rho0 /\ rho0 0 = set_point_at c 0 /\ forall x, on_corridor c x -> set_point_at c x = set_point_at c 0.
Proof.
  generalize on_its_panel (panel_holding panels regular given) (panel_holds_start panels given).
  unfold starts_smoothly in passed. destruct panels as [| inlet rest]; [easy |]. intros formulas holder starts.
  apply andb_prop in passed as [[uniform no_gap%is_zero_sound]%andb_prop smooth]. rewrite forallb_forall in uniform.
  destruct (starts inlet (in_eq _ _)) as [_ at_inlet]. rewrite (proj1 given) in at_inlet.
  destruct (formulas inlet 0 (in_eq _ _) at_inlet) as [-> ->]. split; [| split; [simpl in no_gap; lra |]].
  - unfold on_corridor. rewrite long, <- fraction_value.
    apply is_C1_sound; [rewrite fraction_value, <- long; apply regular | easy].
  - intros x (p & laid & here)%holder. rewrite (proj1 (formulas p x laid here)). specialize (uniform p laid). now comparisons.
Qed.

Lemma stays_smooth sigma gamma rho t :
  follows_form c sigma gamma rho0 rho -> 0 <= t -> C1_on (on_corridor c) (rho t) /\ rho t 0 = set_point_at c 0.
Proof.
  intros (y & _ & form) later. destruct smooth_start as ((slope & slopes & continuous) & no_gap & uniform).
  split; [| rewrite form by auto using inlet_on_corridor; unfold corridor_fixed_form; rewrite no_gap; ring].
  exists (fun x => exp (- sigma * t) * (slope x + y t)). split; [| continuity_rules]. intros x on. specialize (slopes x on).
  apply derivative_equal with (fun x => set_point_at c 0 + exp (- sigma * t) * (rho0 x - set_point_at c 0 + x * y t)); [easy | |].
  - intros z inside. rewrite form by easy. unfold corridor_fixed_form. now rewrite (uniform z).
  - set (initial := rho0) in *. differentiate. ring.
Qed.

End Checker.
