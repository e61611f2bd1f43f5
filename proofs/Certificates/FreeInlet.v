(** * Certificates for the law (16)

    The stage is exp(-y). The speed is at least a level if no weighted flow is below it, and at
    most a level if some weighted flow is. *)

From VslVerified Require Export Certificates.Rows Certificates.Branches Corridor.FreeInlet.

Section Checker.
Variable k : numeral.

Definition free_density_formula (d : diagram) : expression := diagram_target d + Stage * (Initial - diagram_target d).

Definition inverse_weight : expression := Whole 1 + k * Stage * Excess.

Definition above_low (d : diagram) : expression :=
  by_branch Rising (fun flux => k * flux - Low * inverse_weight)%expression (free_density_formula d) (diagram_flux d).

Definition below_high (d : diagram) : expression :=
  by_branch Falling (fun flux => High * inverse_weight - k * flux)%expression (free_density_formula d) (diagram_flux d).

Definition free_loop : loop := {| stage_of := Exp (- Input 0); bounding := [above_low]; attaining := [below_high] |}.

Definition free_flow : expression := Drive * (Whole 1 + k * Decay * Excess).

Definition free_cases (windows : list stage_witness) (test : list box -> bool) (T : box) : bool :=
  every_case (fun Y Speed => test [box_exp (- Y); box_zero; Speed / box_of k]%box) (fun _ _ _ => false)
    T box_zero box_zero anything windows.

Context {c : corridor} {rho0 : R -> R} {panels : list panel}.
Hypothesis regular : regular_corridor c.
Hypothesis given : true_panels c rho0 0 panels.
Hypothesis gain : corridor_free_gain c (value k).

Let confined := panels_within_ranges regular given.
Let valid p := listed_panel_true panels 0 p given.
Notation bottleneck := (blend_bottleneck c (value k) rho0).
Notation denominator := (blend_denominator c (value k) rho0).

(** The flux along a panel, up to its limit at the end. *)
Let panel_flux (p : panel) a x :=
  meaning (diagram_flux p) [value (diagram_target p) + a * (density_on p x - value (diagram_target p))].

Let panel_quotient p a x :
  In p panels -> in_panel c x p -> blend_quotient c (value k) rho0 a x = panel_flux p a x / denominator a x.
Proof.
  intros [_ [[flux target _] _ _ _ holds] _ _]%valid here. unfold blend_quotient, blend, panel_flux.
  destruct (holds x here) as [-> ->]. now rewrite flux, target.
Qed.

Let bottleneck_below p a x : In p panels -> on_panel x p -> 0 <= a <= 1 -> bottleneck a * denominator a x <= panel_flux p a x.
Proof.
  intros laid here fraction. destruct (valid p laid) as [[_ proper] [[flux target [_ ? Cf _]] _ Cg range _] Cexcess _].
  apply Rminus_le_0, (bound_reaches_end _ _ (fun z => panel_flux p a z - bottleneck a * denominator a z) 0 x proper); [| | easy].
  - apply (continuous_on_equal _ (fun z => section_flux (panel_section c p)
        (value (diagram_target p) + a * (density_on p z - value (diagram_target p))) - bottleneck a * denominator a z));
      [intros; now rewrite flux |].
    unfold blend_denominator. continuity_rules. intros z ?%range. unfold segment. nra.
  - intros z ?. assert (inside : in_panel c z p) by (unfold in_panel, belongs; lra).
    pose proof (panel_on_corridor p z (valid p laid) (proj1 inside)) as on.
    pose proof (blend_bottleneck_lower regular gain confined a z fraction on) as lower.
    pose proof (blend_denominator_lower regular gain confined a z fraction on).
    rewrite (panel_quotient p) in lower by easy. apply Rle_div_r in lower; lra.
Qed.

Lemma free_speed_above y low high : 0 <= y ->
  (forall (p : panel) x, In p panels -> on_panel x p -> 0 <= meaning (above_low p) (site c rho0 p x ++ [exp (- y); low; high])) ->
  low <= corridor_free_speed c (value k) rho0 y.
Proof.
  intros fraction%decay_fraction bounded. rewrite corridor_free_speed_blend, Rmult_comm. pose proof (proj1 gain) as positive.
  apply Rle_div_l, infimum_greatest; [easy | left; apply regular |]. intros x on.
  destruct (panels_cover panels 0 x given (corridor_length_positive c regular) on) as (q & listed & inside).
  specialize (bounded q x listed (proj1 inside)). pose proof (blend_denominator_lower regular gain confined _ x fraction on).
  apply (by_branch_sound _ _ _ (fun flux => value k * flux - low * denominator (exp (- y)) x)) in bounded;
    [| reflexivity | simpl; intros; nra].
  change (0 <= value k * panel_flux q (exp (- y)) x - low * denominator (exp (- y)) x) in bounded.
  rewrite (panel_quotient q) by easy. apply Rle_div_l; [easy |]. unfold Rdiv. rewrite Rmult_comm, <- Rmult_assoc.
  apply Rle_div_r; lra.
Qed.

Lemma free_confines : confines c rho0 (corridor_free_speed c (value k) rho0) free_loop panels.
Proof.
  intros y low high sign holds bounded (slack & p & z & [<- | []] & laid & here & attained). unfold holds in *. clear holds.
  pose proof (decay_fraction y sign) as fraction. pose proof (proj1 gain) as positive.
  pose proof (fun x => blend_denominator_lower regular gain confined _ x fraction) as room. split.
  - exact (free_speed_above y low high sign (fun q x => bounded _ q x (or_introl eq_refl))).
  - rewrite corridor_free_speed_blend.
    apply (by_branch_sound _ _ _ (fun flux => high * denominator (exp (- y)) z - value k * flux)) in attained;
      [| reflexivity | simpl; intros; nra].
    change (0 <= high * denominator (exp (- y)) z - value k * panel_flux p (exp (- y)) z) in attained.
    specialize (room z (panel_on_corridor p z (valid p laid) here)). pose proof (bottleneck_below p _ z laid here fraction).
    apply (Rmult_le_reg_r (denominator (exp (- y)) z)); nra.
Qed.

Lemma free_cases_sound windows test T rho t :
  windows_pass free_loop panels box_zero windows = true -> free_cases windows test T = true ->
  integral_solution c (corridor_free_law c (value k)) rho0 rho -> 0 <= t -> t ∈ T ->
  exists state, test state = true /\ in_state c rho0 free_flow (rho t) (corridor_free_law c (value k) (rho t)) state.
Proof.
  intros checked passed solution later time.
  destruct (corridor_free_solution_has_ode regular gain confined solution) as (y & solves & form). specialize (form t later).
  destruct (some_case _ _ _ free_confines valid (corridor_free_speed_continuous regular gain confined)
              (fun v sign => Rlt_le _ _ (corridor_free_speed_positive regular gain confined v sign))
              solves t time windows _ _ _ 0 checked passed)
    as [(Y & Speed & progress & speed & tested) | (? & ? & ? & ? & _ & _ & _ & _ & [=])];
    rewrite ?(proj1 solves); auto using in_zero, in_anything, Rle_refl.
  eexists. split; [exact tested |]. do 3 eexists. split; [repeat constructor; unfold in_box; boxes |].
  intros x on. split; [rewrite form by easy; unfold corridor_free_form, affine_image; ring |].
  destruct (solution_flows _ _ _ _ solution t x later on) as [_ flows]. rewrite form in * by easy.
  rewrite (law_of_blend regular confined _ _ form x on), corridor_free_speed_blend.
  pose proof (decay_fraction _ (proj1 (proj2 solves) t later)) as fraction.
  generalize (blend_denominator_lower regular gain confined _ x fraction on) (proj1 gain).
  unfold blend_quotient, blend_denominator, blend, corridor_free_form in *. simpl. intros. field. lra.
Qed.

End Checker.
