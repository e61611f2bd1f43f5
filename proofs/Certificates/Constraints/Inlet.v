(** * The margin beside the inlet

    At the inlet u = 1, or very nearly, so no interval shows that the margin (42) is nonnegative there.
    With e = rho0 - rho_star and a fixed secant slope S, the margin over the scale is at least

    m(z) = S (weight e(z) + tilt z) - sigma (weight E(z) + tilt z^2 / 2) + gamma least z^2 / 2.

    Three rules show m >= 0, from the exact signs of e(0) and e'(0) and from the derivatives of m. *)

From VslVerified Require Export Certificates.Constraints.States Certificates.Constraints.Secants Certificates.ExactRanges.

Inductive inlet_rule :=
| MarginRises            (** m(0) >= 0 and m' >= 0. *)
| MarginCurvesUp         (** The tangent of m at 0 is nonnegative, and m'' >= 0. This serves where m'(0) = 0. *)
| ProfileRises (reach : Q). (** e(0) >= 0, e' >= 0 up to [reach], and S >= sigma z. This serves where e''(0) does not exist. *)

(** Whether the product of a number with these signs and one in the box is nonnegative. *)
Definition agrees (s : signs) (X : box) : bool :=
  never_below s && never_above s || never_below s && is_nonnegative X || never_above s && is_nonnegative (- X).

Lemma agrees_sound e x X : x ∈ X -> agrees (signs_on e 0 0) X = true -> 0 <= meaning e [0] * x.
Proof.
  intros member. destruct (signs_sound e 0 0 0) as (above & below & _); [rewrite Q2R_whole; lra |].
  generalize (nonnegative_sound _ _ member) (nonnegative_sound _ _ (in_neg _ _ member)). intros positive negative.
  intros [[[?%above ?%below]%andb_prop | [?%above ?%positive]%andb_prop]%orb_prop | [?%below ?%negative]%andb_prop]%orb_prop;
    destruct (Rle_dec 0 x); nra.
Qed.

Section Inlet.
Variables (sigma gamma : numeral) (p : panel).
(** [Z] holds every position from the inlet to the one in question. *)
Variables (Z Secants Tilts Weights Norms : box).

Notation offset := (piece_profile p - diagram_target p)%expression.
Notation slope := (derived (piece_profile p)).

Definition inlet_rule_passes (r : inlet_rule) : bool :=
  let Sigma := box_of sigma in
  let Slopes := (Weights * enclose slope [Z] + Tilts)%box in
  match r with
  | MarginRises =>
    agrees (signs_on offset 0 0) Secants &&
    is_nonnegative (Secants * Slopes - Sigma * (Weights * enclose offset [Z] + Tilts * Z) + box_of gamma * Norms * Z)
  | MarginCurvesUp =>
    agrees (signs_on offset 0 0) (Secants - Sigma * Z) && agrees (signs_on slope 0 0) Secants &&
    (is_nonnegative Secants || is_nonnegative (- Tilts)) && differentiable slope Z &&
    is_nonnegative (Secants * Weights * enclose (derived slope) [Z] - Sigma * Slopes + box_of gamma * Norms)
  | ProfileRises reach =>
    never_below (signs_on offset 0 0) && never_below (signs_on slope 0 reach) && is_nonnegative (box_Q reach - Z) &&
    is_nonnegative (Secants - Sigma * Z) && is_nonnegative Norms
  end.

Definition inlet_passes (r : inlet_rule) : bool :=
  Qeq_bool (panel_start p) 0 && differentiable (piece_profile p) Z && inlet_rule_passes r.

Context {c : corridor} {rho0 : R -> R}.
Variables (x secant tilt weight norm : R).
Hypothesis gains : 0 <= value sigma /\ 0 <= value gamma.
Hypothesis valid : true_panel c rho0 p.
Hypothesis here : on_panel x p.
Hypothesis positions : forall z, 0 <= z <= x -> z ∈ Z.
Hypothesis members : secant ∈ Secants /\ tilt ∈ Tilts /\ weight ∈ Weights /\ norm ∈ Norms.
Hypothesis signs : 0 <= tilt /\ 0 <= weight.

Let e z := meaning offset [z].
Let e' z := meaning slope [z].
Let E := corridor_excess c rho0.
Let m z := secant * (weight * e z + tilt * z) - value sigma * (weight * E z + tilt * z ^ 2 / 2) + value gamma * norm * z ^ 2 / 2.
Let m' z := secant * (weight * e' z + tilt) - value sigma * (weight * e z + tilt * z) + value gamma * norm * z.

Section Rules.
Hypothesis at_inlet : Q2R (panel_start p) = 0.
Hypothesis smooth : differentiable (piece_profile p) Z = true.

Let sign : 0 <= x.
Proof. destruct here. lra. Qed.

Let E_start : E 0 = 0.
Proof. apply corridor_excess_inlet. Qed.

Let De : derivative_on (segment 0 x) e e'.
Proof.
  intros z between. pose proof (derivative_of_is_derive (segment 0 x) _ _ _ (derived_sound _ _ _ (positions z between) smooth)).
  unfold e, e'. cbn [meaning]. differentiate. ring.
Qed.

Let DE : derivative_on (segment 0 x) E e.
Proof.
  destruct valid as [_ [[_ target _] _ continuous _ holds] _ _], here as [_ before]. rewrite at_inlet in *.
  intros z between. apply (derivative_subset (segment 0 (Q2R (panel_end p)))); [intros; bounds |].
  apply (piece_slope _ e 0 0); [apply ex_RInt_point | | | bounds].
  - change e with (fun z => density_on p z - value (diagram_target p)). continuity_rules.
  - intros u ?. destruct (holds u) as [-> ->]; [unfold belongs; lra |]. now rewrite target.
Qed.

Let Dm : derivative_on (segment 0 x) m m'.
Proof. intros z between. generalize (De z between) (DE z between). intros. unfold m, m'. differentiate. field. Qed.

Let margin_rises : inlet_rule_passes MarginRises = true -> 0 <= m x.
Proof.
  destruct members as (? & ? & ? & ?). intros [start rises]%andb_prop. apply (agrees_sound _ secant) in start; [| easy].
  destruct (mean_value _ _ _ 0 x Dm sign) as (z & between%positions & mean); [easy |].
  pose proof (fun f => in_enclose_one f _ _ between) as encloses.
  apply (nonnegative_sound (m' z)) in rises; [| unfold m', e, e'; boxes].
  fold (e 0) in start. unfold m at 2 in mean. rewrite E_start in mean. nra.
Qed.

Let margin_curves_up : inlet_rule_passes MarginCurvesUp = true -> 0 <= m x.
Proof.
  destruct members as (? & tilted & ? & ?). pose proof (positions x ltac:(lra)).
  intros [[[[gap start]%andb_prop level]%andb_prop twice]%andb_prop convex]%andb_prop.
  apply (agrees_sound _ (secant - value sigma * x)) in gap; [| boxes]. apply (agrees_sound _ secant) in start; [| easy].
  assert (0 <= secant * tilt).
  { apply orb_prop in level as [level | level]; (eapply nonnegative_sound in level; [| boxes]);
      destruct (Rle_dec 0 secant); nra. }
  destruct (mean_value (segment 0 x) (fun z => m z - m' 0 * z) (fun z => m' z - m' 0) 0 x) as (z & between & mean); auto.
  { intros z ?%Dm. differentiate. ring. }
  set (m'' z := secant * weight * meaning (derived slope) [z] - value sigma * (weight * e' z + tilt) + value gamma * norm).
  destruct (mean_value (segment 0 x) m' m'' 0 z) as (u & earlier & bent); [| easy | intros; bounds |].
  { intros u on. pose proof (De u on).
    pose proof (derivative_of_is_derive (segment 0 x) e' _ _ (derived_sound _ _ _ (positions u on) twice)).
    unfold m', m''. differentiate. ring. }
  pose proof (fun f => in_enclose_one f _ _ (positions u ltac:(lra))) as encloses.
  apply (nonnegative_sound (m'' u)) in convex; [| unfold m'', e'; boxes].
  assert (0 <= (m' z - m' 0) * (x - 0)) by (rewrite bent; apply Rmult_le_pos; nra).
  assert (0 <= weight * (e 0 * (secant - value sigma * x))) by now apply Rmult_le_pos.
  assert (0 <= x * (weight * (e' 0 * secant) + secant * tilt)) by (apply Rmult_le_pos; fold (e' 0) in start; nra).
  unfold m at 2 in mean. unfold m' at 1 in mean. rewrite E_start in mean. lra.
Qed.

(** Where e rises, E <= x e. So m >= (S - sigma x) (weight e + tilt x). *)
Let profile_rises reach : inlet_rule_passes (ProfileRises reach) = true -> 0 <= m x.
Proof.
  destruct members as (? & ? & ? & ?). pose proof (positions x ltac:(lra)).
  intros [[[[gap rises]%andb_prop within]%andb_prop fast]%andb_prop pull]%andb_prop.
  eapply nonnegative_sound in within, fast, pull; [| boxes..].
  apply (signs_sound offset 0 0 0) in gap; [fold (e 0) in gap | rewrite Q2R_whole; lra].
  assert (monotone : forall z, 0 <= z <= x -> e z <= e x).
  { intros z ?. destruct (mean_value _ _ _ z x De) as (u & ? & ?); [intros; bounds.. |].
    apply (signs_sound slope 0 reach u) in rises; [fold (e' u) in rises; nra | rewrite Q2R_whole; lra]. }
  destruct (mean_value _ _ _ 0 x DE sign) as (z & between%monotone & mean); [easy |]. specialize (monotone 0 ltac:(lra)).
  assert (0 <= (secant - value sigma * x) * (weight * e x + tilt * x)) by (apply Rmult_le_pos; nra).
  assert (0 <= value sigma * (weight * (x * e x - E x))) by (apply Rmult_le_pos, Rmult_le_pos; nra).
  assert (0 <= (value sigma * tilt + value gamma * norm) * x ^ 2) by (apply Rmult_le_pos; nra).
  unfold m. lra.
Qed.

Lemma inlet_rule_sound r : inlet_rule_passes r = true -> 0 <= m x.
Proof. destruct r; eauto. Qed.
End Rules.

Lemma inlet_sound r scale greatest :
  inlet_passes r = true ->
  0 <= meaning (secant_margin sigma gamma p Least) (state_inputs c rho0 p x (State scale tilt weight norm greatest) ++ [secant]).
Proof.
  intros [[at_inlet%Qeq_sound smooth]%andb_prop passed]%andb_prop. rewrite Q2R_whole in at_inlet.
  generalize (inlet_rule_sound at_inlet smooth r passed). unfold m, e, E. simpl. unfold density_on. lra.
Qed.

End Inlet.
