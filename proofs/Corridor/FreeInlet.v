(** * Existence and uniqueness on a corridor under the law (16)

    The flow is (23) whatever the profile does. So the excess on [0, x] decays at the rate k P, and
    solutions of the integral form correspond exactly to solutions of the scalar equation. *)

From VslVerified Require Export Corridor.Solutions.

Lemma quotient_close u v U V least most :
  0 < least -> least <= U -> least <= V -> 0 <= v <= most ->
  Rabs (u / U - v / V) <= Rabs (u - v) / least + most * Rabs (V - U) / (least * least).
Proof.
  intros. replace (u / U - v / V) with ((u - v) / U + v * (V - U) / (U * V)) by (field; lra).
  eapply Rle_trans; [apply Rabs_triang |]. assert (0 < U * V) by nra.
  rewrite !Rabs_div, (Rabs_mult v), (Rabs_pos_eq U), (Rabs_pos_eq v), (Rabs_pos_eq (U * V)) by lra.
  generalize (Rabs_pos (u - v)) (Rabs_pos (V - U)). intros.
  apply Rplus_le_compat; apply Rmult_le_compat; try apply Rinv_le_contravar; try (left; apply Rinv_0_lt_compat); nra.
Qed.

Section FreeInlet.
Context {c : corridor} {k : R}.
Hypothesis regular : regular_corridor c.
Hypothesis gain : corridor_free_gain c k.
Notation L := (corridor_length c).
Notation f x := (flux_at c x).
Notation rho_star x := (set_point_at c x).
Notation law := (corridor_free_law c k).
Notation margin := (1 - k * integral 0 L (fun x => rho_star x)).

Context {ranges : list ranged_section} {rho0 : R -> R}.
Hypothesis confined : within_ranges c ranges rho0.
Notation speed := (corridor_free_speed c k rho0).
Notation form := (corridor_free_form c rho0).

Let long := corridor_length_positive c regular.
Let P0 := proj1 confined.

Definition admissible_profile (w : R -> R) : Prop :=
  piecewise_continuous w 0 L /\ forall x, on_corridor c x -> flows_at c x (w x).

Lemma corridor_denominator w x : admissible_profile w -> on_corridor c x -> 0 < margin <= 1 + k * corridor_excess c w x.
Proof.
  intros [Pw flows] on. destruct gain. enough (- integral 0 L (fun z => rho_star z) <= corridor_excess c w x) by nra.
  apply corridor_excess_lower; try easy. intros z inside.
  split; left; [now apply flows | now apply (occurring_flows confined z), set_point_occurs].
Qed.

(** (23). *)
Lemma corridor_free_flow w x :
  admissible_profile w -> on_corridor c x ->
  controlled_flow c law w x = corridor_bottleneck c k w * (1 + k * corridor_excess c w x).
Proof.
  intros admissible on. generalize (corridor_denominator w x admissible on) (proj2 (proj2 admissible x on)). intros.
  unfold controlled_flow, corridor_free_law, corridor_weight. field. lra.
Qed.

Lemma corridor_bottleneck_nonnegative w : admissible_profile w -> 0 <= corridor_bottleneck c k w.
Proof.
  intros admissible. apply infimum_greatest; [lra |]. intros x on. pose proof (corridor_denominator w x admissible on).
  apply Rmult_le_pos; [left; now apply admissible | apply Rdiv_le_0_compat; lra].
Qed.

(** ** The profiles from the initial one, at a = 1, to the set points, at a = 0 *)

Definition blend (a x : R) : R := rho_star x + a * (rho0 x - rho_star x).
Definition blend_denominator (a x : R) : R := 1 + k * a * corridor_excess c rho0 x.
Definition blend_quotient (a x : R) : R := f x (blend a x) / blend_denominator a x.
Definition blend_bottleneck (a : R) : R := min_on 0 L (blend_quotient a).

Section Blend.
Variables (a : R) (w : R -> R).
Hypothesis same : forall x, on_corridor c x -> w x = blend a x.

Let image x : on_corridor c x -> w x = affine_image c rho0 a 0 x.
Proof. intros. rewrite same by easy. unfold blend, affine_image. ring. Qed.

Lemma blend_excess x : on_corridor c x -> corridor_excess c w x = a * corridor_excess c rho0 x.
Proof. intros on. rewrite (corridor_excess_affine regular rho0 w a 0 x P0 image on). field. Qed.

Lemma blend_admissible : 0 <= a <= 1 -> admissible_profile w.
Proof.
  intros fraction. split.
  - apply (piecewise_equal _ _ _ _ (affine_piecewise regular rho0 a 0 P0)). intros. symmetry. now apply image.
  - intros x on. rewrite same by easy. now apply (occurring_flows confined), blend_occurs.
Qed.

Let weighted x : on_corridor c x -> f x (w x) * corridor_weight c k w x = blend_quotient a x.
Proof.
  intros on. unfold corridor_weight, blend_quotient, blend_denominator, Rdiv.
  now rewrite blend_excess, same, Rmult_1_l, Rmult_assoc.
Qed.

Lemma bottleneck_of_blend : corridor_bottleneck c k w = blend_bottleneck a.
Proof. now apply min_on_equal. Qed.

Lemma law_of_blend x : on_corridor c x -> law w x = blend_bottleneck a / blend_quotient a x.
Proof. intros on. unfold corridor_free_law. now rewrite bottleneck_of_blend, weighted. Qed.
End Blend.

Lemma blend_denominator_lower a x : 0 <= a <= 1 -> on_corridor c x -> 0 < margin <= blend_denominator a x.
Proof.
  intros fraction on. unfold blend_denominator. rewrite Rmult_assoc, <- (blend_excess a (blend a)) by easy.
  now apply corridor_denominator; [apply (blend_admissible a) |].
Qed.

Lemma blend_quotient_positive a x : 0 <= a <= 1 -> on_corridor c x -> 0 < blend_quotient a x.
Proof.
  intros fraction on. pose proof (blend_denominator_lower a x fraction on).
  apply Rdiv_lt_0_compat; [now apply (occurring_flows confined), blend_occurs | lra].
Qed.

Lemma blend_bottleneck_lower a x : 0 <= a <= 1 -> on_corridor c x -> blend_bottleneck a <= blend_quotient a x.
Proof. intros fraction. apply infimum_lower with 0. left. now apply blend_quotient_positive. Qed.

(** (30), for any lower bound on the flux and any upper bound on the excess. *)
Lemma blend_bottleneck_at_least least most a :
  0 <= least -> (forall x rho, occurs c rho0 x rho -> least <= f x rho) ->
  (forall x, on_corridor c x -> corridor_excess c rho0 x <= most) -> 0 <= a <= 1 ->
  0 < 1 + k * most /\ least / (1 + k * most) <= blend_bottleneck a.
Proof.
  intros sign flows small fraction. pose proof (small 0 (inlet_on_corridor regular)) as inlet.
  rewrite corridor_excess_inlet in inlet. destruct gain as [positive _]. split; [nra |].
  apply infimum_greatest; [lra |]. intros x on. pose proof (blend_denominator_lower a x fraction on).
  apply Rmult_le_compat; [easy | left; apply Rinv_0_lt_compat; nra | now apply flows, blend_occurs |].
  apply Rinv_le_contravar; [lra |]. specialize (small x on).
  assert (a * corridor_excess c rho0 x <= most) by nra. unfold blend_denominator. nra.
Qed.

Lemma blend_bottleneck_positive a : 0 <= a <= 1 -> 0 < blend_bottleneck a.
Proof.
  intros fraction. destruct (occurring_flux_bounded confined) as (least & most & ? & flows).
  destruct (blend_bottleneck_at_least least (L * corridor_deviation c rho0) a) as [? lower]; [lra | apply flows | | easy |].
  - intros x on. now apply Rabs_le_between, corridor_excess_bounded.
  - eapply Rlt_le_trans; [| exact lower]. now apply Rdiv_lt_0_compat.
Qed.

(** (28) and (29), with a modulus of continuity in place of the Lipschitz constant. *)
Lemma blend_quotient_uniform eps :
  0 < eps -> exists delta, 0 < delta /\ forall a b x, 0 <= a <= 1 -> 0 <= b <= 1 -> on_corridor c x ->
    Rabs (a - b) < delta -> Rabs (blend_quotient a x - blend_quotient b x) <= eps.
Proof.
  intros positive. destruct gain as [k_positive ?]. assert (room : 0 < margin) by lra.
  destruct (occurring_flux_bounded confined) as (least & most & ? & flows).
  destruct (occurring_flux_uniform confined (eps / 2 * margin)) as (close & ? & uniform); [nra |].
  set (N := corridor_deviation c rho0). set (drift := most * (k * (L * N)) / (margin * margin)).
  assert (C : continuous_on nonnegative (fun d => d * N) /\ continuous_on nonnegative (fun d => d * drift))
    by (split; continuity_rules).
  destruct C as [C1 C2]. rewrite continuous_on_iff in C1, C2.
  destruct (C1 0 (Rle_refl 0) close) as (d1 & ? & first); [easy |].
  destruct (C2 0 (Rle_refl 0) (eps / 2)) as (d2 & ? & second); [lra |].
  destruct (below_both d1 d2) as (delta & ?); [easy.. |]. exists delta. split; [easy |]. intros a b x on_a on_b on near.
  set (d := Rabs (a - b)) in *. assert (sign : 0 <= d) by apply Rabs_pos.
  assert (d * N < close) by (specialize (first d sign ltac:(clearbody d; abs_bounds)); clearbody d; abs_bounds).
  assert (d * drift < eps / 2) by (specialize (second d sign ltac:(clearbody d; abs_bounds)); clearbody d; abs_bounds).
  pose proof (flows _ _ (blend_occurs rho0 b x on_b on)) as flux_b. fold (blend b x) in flux_b.
  eapply Rle_trans; [apply (quotient_close _ _ _ _ margin most); [easy | now apply blend_denominator_lower.. | lra] |].
  replace eps with (eps / 2 + eps / 2) by field. apply Rplus_le_compat.
  - apply Rle_div_l; [easy |]. left. apply uniform; [now apply blend_occurs.. |].
    replace (_ - _) with ((a - b) * (rho0 x - rho_star x)) by (unfold blend; ring). rewrite Rabs_mult. fold d.
    pose proof (corridor_deviation_upper regular rho0 x P0 on) as small. fold N in small. nra.
  - apply Rle_trans with (d * drift); [| lra].
    replace (_ - blend_denominator a x) with (- (k * ((a - b) * corridor_excess c rho0 x))) by (unfold blend_denominator; ring).
    rewrite Rabs_Ropp, !Rabs_mult, (Rabs_pos_eq k) by lra. fold d.
    replace (d * drift) with (most * (k * (d * (L * N))) / (margin * margin)) by (unfold drift; field; lra).
    apply Rmult_le_compat_r; [left; apply Rinv_0_lt_compat; nra |].
    do 3 (apply Rmult_le_compat_l; [lra |]). now apply corridor_excess_bounded.
Qed.

Lemma blend_bottleneck_continuous : continuous_on (segment 0 1) blend_bottleneck.
Proof.
  apply continuous_on_iff. intros b on_b eps positive.
  destruct (blend_quotient_uniform (eps / 2)) as (delta & ? & near); [lra |]. exists delta. split; [easy |].
  intros a on_a close. apply Rle_lt_trans with (eps / 2); [| lra]. apply infimum_close with 0; [lra |]. intros x on.
  split; [| split; [| now apply near]]; left; now apply blend_quotient_positive.
Qed.

Lemma blend_quotient_continuous x : on_corridor c x -> continuous_on (segment 0 1) (fun a => blend_quotient a x).
Proof.
  intros on. apply continuous_on_iff. intros b on_b eps positive.
  destruct (blend_quotient_uniform (eps / 2)) as (delta & ? & near); [lra |]. exists delta. split; [easy |].
  intros a on_a close. specialize (near a b x on_a on_b on close). lra.
Qed.

(** ** The scalar equation *)

Lemma decay_fraction y : 0 <= y -> 0 <= exp (- y) <= 1.
Proof. pose proof (exp_fraction (- y)). lra. Qed.

Lemma corridor_free_speed_blend y : speed y = k * blend_bottleneck (exp (- y)).
Proof. reflexivity. Qed.

Lemma corridor_free_speed_positive y : 0 <= y -> 0 < speed y.
Proof. intros sign. apply Rmult_lt_0_compat; [apply gain | now apply blend_bottleneck_positive, decay_fraction]. Qed.

Lemma corridor_free_speed_continuous : continuous_on nonnegative speed.
Proof.
  change (continuous_on nonnegative (fun y => k * blend_bottleneck (exp (- y)))).
  pose proof blend_bottleneck_continuous. continuity_rules. exact decay_fraction.
Qed.

Lemma corridor_free_ode_exists : exists y, solves_ode speed y.
Proof.
  apply (ode_exists speed corridor_free_speed_continuous corridor_free_speed_positive (k * max_on 0 1 blend_bottleneck)).
  intros y sign. pose proof (corridor_free_speed_positive y sign).
  enough (speed y <= k * max_on 0 1 blend_bottleneck) by nra. apply Rmult_le_compat_l; [left; apply gain |].
  exact (max_on_upper 0 1 _ _ blend_bottleneck_continuous (decay_fraction y sign)).
Qed.

(** ** Solutions *)

Section Existence.
Variables (y : R -> R) (rho : R -> R -> R).
Hypothesis solves : solves_ode speed y.
Hypothesis same : forall t, 0 <= t -> forall x, on_corridor c x -> rho t x = form (y t) x.

Lemma corridor_free_form_solves : integral_solution c law rho0 rho.
Proof.
  pose proof (ode_continuous _ _ solves). pose proof corridor_free_speed_continuous. destruct solves as (start & sign & Dy).
  pose proof (fun t later => blend_admissible _ _ (same t later) (decay_fraction _ (sign t later))) as admissible.
  pose proof (proj1 gain).
  apply (solution_from_balance regular (fun t x => speed (y t) / k * (1 + k * (exp (- y t) * corridor_excess c rho0 x)))).
  - intros x on. rewrite same by (easy || lra). unfold corridor_free_form. rewrite start, Ropp_0, exp_0. ring.
  - apply admissible.
  - intros t x later on. split; [now apply admissible |].
    rewrite corridor_free_flow, (bottleneck_of_blend _ _ (same t later)), (blend_excess _ _ (same t later)) by auto.
    rewrite corridor_free_speed_blend. field. lra.
  - intros x on. continuity_rules. exact sign.
  - intros x on t later. specialize (Dy t later).
    eapply derivative_equal; [easy | intros s inside; symmetry; exact (blend_excess _ _ (same s inside) x on) |].
    differentiate. rewrite corridor_excess_inlet. field. lra.
Qed.
End Existence.

Section Uniqueness.
Context {rho : R -> R -> R}.
Hypothesis solution : integral_solution c law rho0 rho.

Let admissible t : 0 <= t -> admissible_profile (rho t).
Proof. split; intros; now apply solution. Qed.

Let pace t := k * corridor_bottleneck c k (rho t).
Let exponent t := integral 0 t pace.

Let exponent_accumulates : accumulates pace exponent.
Proof.
  apply integral_accumulates. intros t later. apply (ex_RInt_scal (fun s => corridor_bottleneck c k (rho s))).
  eapply ex_RInt_ext, (flow_integrable _ _ _ _ solution t 0 later (inlet_on_corridor regular)).
  rewrite Rmin_left by easy. intros s [? _]. cbv beta.
  rewrite corridor_free_flow, corridor_excess_inlet; [simpl; ring | apply admissible; lra | now apply inlet_on_corridor].
Qed.

Let has_form t : 0 <= t -> forall x, on_corridor c x -> rho t x = form (exponent t) x.
Proof.
  intros later x on. rewrite (affine_from_excess regular rho0 (rho t) (exp (- exponent t)) 0 x);
    [unfold affine_image, corridor_free_form; ring | easy | now apply solution | | easy].
  intros z inside. rewrite <- (initial_excess z solution inside).
  rewrite (linear_decay pace exponent (fun s => corridor_excess c (rho s) z)); [field | easy | | apply integral_empty | easy].
  apply (accumulates_equal _ _ _ (excess_accumulates regular z solution inside)). intros s sign.
  rewrite !corridor_free_flow, corridor_excess_inlet by auto using inlet_on_corridor. unfold pace. ring.
Qed.

Lemma corridor_free_solution_has_ode :
  exists y, solves_ode speed y /\ forall t, 0 <= t -> forall x, on_corridor c x -> rho t x = form (y t) x.
Proof.
  exists exponent. split; [| exact has_form].
  assert (sign : forall t, 0 <= t -> 0 <= exponent t).
  { intros t later. apply RInt_ge_0; [easy | eexists; now apply exponent_accumulates |].
    intros s ?. apply Rmult_le_pos; [left; apply gain | apply corridor_bottleneck_nonnegative, admissible; lra]. }
  split; [apply integral_empty | split; [exact sign |]]. apply accumulates_derivative.
  - apply (accumulates_equal _ _ _ exponent_accumulates). intros t later. unfold pace.
    now rewrite (bottleneck_of_blend _ _ (has_form t later)).
  - exact (continuous_on_comp _ _ _ _ corridor_free_speed_continuous (accumulates_continuous _ _ exponent_accumulates) sign).
Qed.
End Uniqueness.

Lemma corridor_free_unique y : solves_ode speed y -> unique_integral_solution c law rho0 (fun t => form (y t)).
Proof.
  intros solves. split; [now apply (corridor_free_form_solves y) |]. intros other solution t x later on.
  destruct (corridor_free_solution_has_ode solution) as (own & own_solves & ->); [f_equal | easy..].
  now apply (ode_unique speed corridor_free_speed_continuous corridor_free_speed_positive).
Qed.

End FreeInlet.

Arguments blend c rho0 : clear implicits.
Arguments blend_denominator c k rho0 : clear implicits.
Arguments blend_quotient c k rho0 : clear implicits.
Arguments blend_bottleneck c k rho0 : clear implicits.
