(** * Profiles on a corridor

    The excess and the deviation of a profile with jumps, and the bounds on the flux that finitely
    many flowing ranges give along the whole corridor. *)

From VslVerified Require Export Analysis.Piecewise.

Notation flux_at c x := (section_flux (section_at c x)).
Notation set_point_at c x := (section_set_point (section_at c x)).

Section Profiles.
Context {c : corridor}.
Hypothesis regular : regular_corridor c.
Notation L := (corridor_length c).
Notation rho_star x := (set_point_at c x).
Implicit Types w : R -> R.

Let long := corridor_length_positive c regular.

Lemma inlet_on_corridor : on_corridor c 0.
Proof. split; lra. Qed.

Lemma outlet_on_corridor : on_corridor c L.
Proof. split; lra. Qed.

Lemma set_points_piecewise : piecewise_continuous (fun x => rho_star x) 0 L.
Proof. apply piecewise_steps; apply regular. Qed.

Lemma offset_piecewise w : piecewise_continuous w 0 L -> piecewise_continuous (fun x => w x - rho_star x) 0 L.
Proof. intros Pw. exact (piecewise_minus _ _ _ _ Pw set_points_piecewise). Qed.

(** Both closed forms have this shape. *)
Definition affine_image w (a b x : R) : R := rho_star x + a * (w x - rho_star x) + b * x.

Lemma affine_piecewise w a b : piecewise_continuous w 0 L -> piecewise_continuous (affine_image w a b) 0 L.
Proof.
  intros Pw. apply piecewise_plus; [| apply one_piece; [easy | continuity_rules]].
  apply piecewise_plus; [apply set_points_piecewise | now apply piecewise_scale, offset_piecewise].
Qed.

Lemma corridor_excess_inlet w : corridor_excess c w 0 = 0.
Proof. apply integral_empty. Qed.

Lemma corridor_excess_equal w v x :
  (forall z, on_corridor c z -> w z = v z) -> on_corridor c x -> corridor_excess c w x = corridor_excess c v x.
Proof. intros same []. apply integral_equal; [easy |]. intros. rewrite same; [easy | split; lra]. Qed.

Lemma offset_integrable w a b :
  piecewise_continuous w 0 L -> on_corridor c a -> on_corridor c b -> ex_RInt (fun x => w x - rho_star x) a b.
Proof. intros Pw. now apply piecewise_integrable, offset_piecewise. Qed.

Lemma corridor_excess_affine w v a b x :
  piecewise_continuous w 0 L -> (forall z, on_corridor c z -> v z = affine_image w a b z) -> on_corridor c x ->
  corridor_excess c v x = a * corridor_excess c w x + b * x ^ 2 / 2.
Proof.
  intros Pw form on. rewrite (corridor_excess_equal _ _ x form on). apply is_RInt_unique.
  apply is_RInt_ext with (fun z => a * (w z - rho_star z) + b * z); [intros; unfold affine_image; simpl; ring |].
  apply (is_RInt_plus (fun z => a * (w z - rho_star z)) (fun z => b * z)).
  - apply (is_RInt_scal (fun z => w z - rho_star z)), (RInt_correct (fun z => w z - rho_star z)).
    auto using offset_integrable, inlet_on_corridor.
  - replace (b * x ^ 2 / 2) with (b * x ^ 2 / 2 - b * 0 ^ 2 / 2) by field.
    apply (is_RInt_derive (fun z => b * z ^ 2 / 2)); intros z _; [auto_derive; [easy | field] |].
    apply continuous_everywhere. continuity_rules.
Qed.

Lemma affine_from_excess w v a b x :
  piecewise_continuous w 0 L -> piecewise_continuous v 0 L ->
  (forall z, on_corridor c z -> corridor_excess c v z = a * corridor_excess c w z + b * z ^ 2 / 2) ->
  on_corridor c x -> v x = affine_image w a b x.
Proof.
  intros Pw Pv excesses on. enough (v x - rho_star x = affine_image w a b x - rho_star x) by lra.
  apply (integrals_determine _ _ 0 L x (offset_piecewise v Pv) (offset_piecewise _ (affine_piecewise w a b Pw))); [| easy].
  intros z inside. transitivity (a * corridor_excess c w z + b * z ^ 2 / 2); [now apply excesses |].
  symmetry. now apply (corridor_excess_affine w).
Qed.

Lemma vehicles_between w a b :
  piecewise_continuous w 0 L -> on_corridor c a -> on_corridor c b ->
  integral a b w = corridor_excess c w b - corridor_excess c w a + integral a b (fun x => rho_star x).
Proof.
  intros Pw on_a on_b. unfold corridor_excess.
  rewrite (integral_split _ 0 a b) by auto using offset_integrable, inlet_on_corridor.
  enough (integral a b (fun x => w x - rho_star x) = integral a b w - integral a b (fun x => rho_star x)) by lra.
  apply (RInt_minus w (fun x => rho_star x)); eapply piecewise_integrable; eauto using set_points_piecewise.
Qed.

(** A stretch lacks at most the vehicles that the whole corridor holds at its set points. *)
Lemma corridor_excess_lower w x :
  piecewise_continuous w 0 L -> (forall z, on_corridor c z -> 0 <= w z /\ 0 <= rho_star z) -> on_corridor c x ->
  - integral 0 L (fun z => rho_star z) <= corridor_excess c w x.
Proof.
  intros Pw signs on. pose proof (vehicles_between w 0 x Pw inlet_on_corridor on) as vehicles.
  pose proof (fun u z => piecewise_integrable _ 0 L u z set_points_piecewise) as integrable. destruct on.
  rewrite corridor_excess_inlet in vehicles. rewrite (integral_split _ 0 x L) by (apply integrable; lra).
  enough (0 <= integral 0 x w /\ 0 <= integral x L (fun z => rho_star z)) by lra.
  split; (apply RInt_ge_0; [easy | | intros; apply signs; split; lra]).
  - apply (piecewise_integrable _ 0 L); [easy | lra..].
  - apply integrable; lra.
Qed.

Lemma corridor_deviation_equal w v :
  (forall z, on_corridor c z -> w z = v z) -> corridor_deviation c w = corridor_deviation c v.
Proof. intros same. apply max_on_equal. intros. now rewrite same. Qed.

Lemma magnitude_bounded w : piecewise_continuous w 0 L -> bounded_on 0 L (fun x => Rabs (w x)).
Proof. intros [bound small]%piecewise_bounded. exists bound. intros. rewrite Rabs_Rabsolu. auto. Qed.

Lemma corridor_deviation_upper w x :
  piecewise_continuous w 0 L -> on_corridor c x -> Rabs (w x - rho_star x) <= corridor_deviation c w.
Proof. intros Pw. now apply (supremum_upper 0 L (fun x => Rabs (w x - rho_star x))), magnitude_bounded, offset_piecewise. Qed.

Lemma corridor_deviation_nonnegative w : piecewise_continuous w 0 L -> 0 <= corridor_deviation c w.
Proof. intros Pw. exact (Rle_trans _ _ _ (Rabs_pos _) (corridor_deviation_upper w 0 Pw inlet_on_corridor)). Qed.

Lemma corridor_deviation_scaled v offset factor :
  piecewise_continuous offset 0 L -> 0 < factor -> (forall x, on_corridor c x -> v x = rho_star x + factor * offset x) ->
  corridor_deviation c v = factor * max_on 0 L (fun x => Rabs (offset x)).
Proof.
  intros Poffset positive form. rewrite <- supremum_scale; [| lra | now apply magnitude_bounded | easy].
  apply max_on_equal. intros x on. rewrite <- (Rabs_pos_eq factor), <- Rabs_mult, form by (easy || lra). f_equal. ring.
Qed.

Lemma corridor_excess_bounded w x :
  piecewise_continuous w 0 L -> on_corridor c x -> Rabs (corridor_excess c w x) <= L * corridor_deviation c w.
Proof.
  intros Pw on. apply Rle_trans with ((x - 0) * corridor_deviation c w).
  - apply abs_RInt_le_const; [apply on | auto using offset_integrable, inlet_on_corridor |].
    intros z ?. apply corridor_deviation_upper; [easy | destruct on; split; lra].
  - apply Rmult_le_compat_r; [now apply corridor_deviation_nonnegative | destruct on; lra].
Qed.

(** ** Flowing ranges *)

Record ranged_section := { ranged : section; range_low : R; range_high : R }.

Definition holds_density (range : ranged_section) (x rho : R) : Prop :=
  section_at c x = ranged range /\ flowing_range (ranged range) (range_low range) (range_high range) /\
  range_low range <= rho <= range_high range.

(** Like [flowing_profile], but two stretches with the same section may have ranges of their own. *)
Definition within_ranges (ranges : list ranged_section) w : Prop :=
  piecewise_continuous w 0 L /\ forall x, on_corridor c x -> exists range, In range ranges /\ holds_density range x (w x).

Lemma section_at_listed x : In (section_at c x) (sections c).
Proof.
  unfold section_at, sections. generalize (first_section c).
  induction (later_sections c) as [| [start next] rest IH]; intros first; cbn [piecewise]; [now left |].
  destruct Rlt_dec; [now left | right; apply IH].
Qed.

Lemma flowing_profile_ranges w : flowing_profile c w -> exists ranges, within_ranges ranges w.
Proof.
  intros [Pw each].
  enough (exists ranges, forall x, on_corridor c x -> In (section_at c x) (sections c) ->
            exists range, In range ranges /\ holds_density range x (w x)) as [ranges covered]
    by (exists ranges; split; auto using section_at_listed).
  induction (sections c) as [| s rest IH]; [now exists [] |].
  destruct IH as [ranges covered]; [auto using in_cons |]. destruct (each s) as (low & high & flowing & holds); [now left |].
  exists (Build_ranged_section s low high :: ranges). intros x on [here | later].
  - eexists. split; [now left | split; simpl; auto].
  - destruct (covered x on later) as (range & ? & ?). eauto using in_cons.
Qed.

Lemma range_flows range x rho : holds_density range x rho -> flows_at c x rho.
Proof. intros (same & [? _ _ positive] & inside). unfold flows_at. rewrite same. split; [lra | auto]. Qed.

(** The densities that occur at [x] under (16): those from the initial one to the set point. *)
Definition occurs w (x rho : R) : Prop := on_corridor c x /\ Rmin (w x) (rho_star x) <= rho <= Rmax (w x) (rho_star x).

Lemma blend_occurs w a x : 0 <= a <= 1 -> on_corridor c x -> occurs w x (rho_star x + a * (w x - rho_star x)).
Proof. intros fraction on. split; [easy |]. unfold Rmin, Rmax. destruct Rle_dec; nra. Qed.

Lemma set_point_occurs w x : on_corridor c x -> occurs w x (rho_star x).
Proof. intros on. split; [easy | split; [apply Rmin_r | apply Rmax_r]]. Qed.

Lemma range_holds_occurring range w x rho : holds_density range x (w x) -> occurs w x rho -> holds_density range x rho.
Proof.
  intros (same & flowing & inside) [_ between]. do 2 (split; [easy |]). pose proof (range_has_set_point _ _ _ flowing).
  rewrite same in between. unfold Rmin, Rmax in between. destruct Rle_dec; lra.
Qed.

Context {ranges : list ranged_section} {w : R -> R}.
Hypothesis confined : within_ranges ranges w.

Lemma occurring_flows x rho : occurs w x rho -> flows_at c x rho.
Proof.
  intros occurring. destruct (proj2 confined x (proj1 occurring)) as (range & _ & holds).
  now apply (range_flows range), (range_holds_occurring range w).
Qed.

(** A property of each flowing range, for some margin, holds along the corridor with one margin. *)
Let uniformly (good : (R -> R) -> R -> R -> R -> Prop) :
  (forall f u v wide narrow, 0 < narrow <= wide -> good f u v wide -> good f u v narrow) ->
  (forall s low high, flowing_range s low high ->
     exists margin, 0 < margin /\ forall u v, low <= u <= high -> low <= v <= high -> good (section_flux s) u v margin) ->
  exists margin, 0 < margin /\ forall x u v, occurs w x u -> occurs w x v -> good (flux_at c x) u v margin.
Proof.
  intros narrower each.
  destruct (common_margin (fun range margin => forall x u v,
              holds_density range x u -> holds_density range x v -> good (flux_at c x) u v margin) ranges)
    as (margin & ? & serves); [eauto | |].
  - intros [s low high]. destruct (classic (flowing_range s low high)) as [(margin & ? & holds)%each | invalid].
    + exists margin. split; [easy |]. intros x u v (-> & _ & ?) (_ & _ & ?). now apply holds.
    + exists 1. split; [lra |]. now intros x u v (_ & ? & _).
  - exists margin. split; [easy |]. intros x u v first second. destruct (proj2 confined x (proj1 first)) as (range & ? & ?).
    apply (serves range); eauto using range_holds_occurring.
Qed.

Lemma occurring_flux_bounded :
  exists least most, 0 < least /\ forall x rho, occurs w x rho -> least <= flux_at c x rho <= most.
Proof.
  destruct (uniformly (fun f u _ margin => margin <= f u <= / margin)) as (margin & ? & bounded); [| | eauto 6].
  - intros f u _ wide narrow [positive ordered] ?. pose proof (Rinv_le_contravar _ _ positive ordered). lra.
  - intros s low high [_ ? Cf positive].
    destruct (min_on_attained low high (section_flux s)) as (bottom & ?%positive & _ & least); [lra | easy |].
    destruct (max_on_attained low high (section_flux s)) as (top & ?%positive & _ & most); [lra | easy |].
    destruct (below_both (section_flux s bottom) (/ section_flux s top)) as (margin & small & ? & inverse);
      auto using Rinv_0_lt_compat.
    apply (Rinv_le_contravar _ _ small) in inverse. rewrite Rinv_inv in inverse.
    exists margin. split; [easy |]. intros u _ inside _. generalize (least u inside) (most u inside). lra.
Qed.

Lemma occurring_flux_uniform eps :
  0 < eps -> exists delta, 0 < delta /\ forall x u v, occurs w x u -> occurs w x v ->
    Rabs (u - v) < delta -> Rabs (flux_at c x u - flux_at c x v) < eps.
Proof.
  intros positive. apply (uniformly (fun f u v delta => Rabs (u - v) < delta -> Rabs (f u - f v) < eps)); [intros; lra |].
  intros s low high [_ ? Cf _]. apply uniformly_continuous; [lra | easy..].
Qed.

End Profiles.

Arguments affine_image c : clear implicits.
Arguments holds_density c : clear implicits.
Arguments within_ranges c : clear implicits.
Arguments occurs c : clear implicits.
