(** * Derivatives relative to a set

    [g] has a derivative at [x] exactly when g y - g x = q y * (y - x) for some [q] with a limit
    at [x] (Caratheodory). In that form the sum, product and chain rules are rules for limits. *)

From VslVerified Require Export Analysis.Limits.

Lemma derivative_iff (D : R -> Prop) g x slope :
  derivative_within D g x slope <->
  exists q, tends (within D (locally x)) q slope /\ forall y, D y -> g y - g x = q y * (y - x).
Proof.
  split.
  - intros Dg. exists (fun y => if Req_EM_T y x then slope else (g y - g x) / (y - x)). split.
    + apply tends_iff. intros eps positive. apply near_iff.
      destruct (Dg eps positive) as (delta & ? & close). exists delta. split; [lra |].
      intros y ? ?. destruct Req_EM_T; [abs_bounds | auto].
    + intros y _. destruct Req_EM_T as [-> | ?]; [ring | field; lra].
  - intros (q & Lq & factor) eps positive.
    destruct (proj1 (near_iff _ _ _) (proj1 (tends_iff _ _) Lq eps positive)) as (delta & ? & close).
    exists delta. split; [lra |]. intros y ? ? ?. rewrite factor by assumption.
    replace (q y * (y - x) / (y - x)) with (q y) by (field; lra). auto.
Qed.

Lemma derivative_tends (D : R -> Prop) g x slope :
  derivative_within D g x slope -> tends (within D (locally x)) g (g x).
Proof.
  intros (q & Lq & factor)%derivative_iff.
  apply (tends_ext (fun y => g x + q y * (y + - x)) g (g x + slope * (x + - x))); [| ring |].
  - apply near_inside. intros y inside. specialize (factor y inside). lra.
  - apply tends_plus, tends_mult, tends_plus, tends_const; [apply tends_const | exact Lq |].
    apply (filterlim_filter_le_1 (F := locally x)); [apply filter_le_within | apply filterlim_id].
Qed.

Lemma derivative_continuous D g g' : derivative_on D g g' -> continuous_on D g.
Proof. intros Dg x inside. exact (derivative_tends _ _ _ _ (Dg x inside)). Qed.

Lemma derivative_of_is_derive D (g : R -> R) (x slope : R) :
  is_derive g x slope -> derivative_within D g x slope.
Proof.
  intros Dg%is_derive_Reals eps positive. destruct (Dg eps positive) as [delta close].
  exists delta. split; [apply cond_pos |]. intros y _ ? ?.
  replace y with (x + (y - x)) at 1 by ring. apply close; lra.
Qed.

Lemma derivative_subset (D E : R -> Prop) g x slope :
  (forall y, E y -> D y) -> derivative_within D g x slope -> derivative_within E g x slope.
Proof. intros subset Dg eps positive. destruct (Dg eps positive) as (delta & ? & ?). eauto 6. Qed.

Lemma derivative_equal (D : R -> Prop) g h x slope :
  D x -> (forall y, D y -> g y = h y) -> derivative_within D g x slope -> derivative_within D h x slope.
Proof.
  intros inside same Dg eps positive. destruct (Dg eps positive) as (delta & ? & close).
  exists delta. split; [lra |]. intros. rewrite <- !same; auto.
Qed.

Lemma derivative_value D g x slope slope' :
  derivative_within D g x slope -> slope = slope' -> derivative_within D g x slope'.
Proof. now intros ? <-. Qed.

Section Rules.
Variables (D : R -> Prop) (x : R).

Lemma derivative_const c : derivative_within D (fun _ => c) x 0.
Proof. apply derivative_of_is_derive. now auto_derive. Qed.

Lemma derivative_id : derivative_within D (fun y => y) x 1.
Proof. apply derivative_of_is_derive. now auto_derive. Qed.

Lemma derivative_plus g h l m :
  derivative_within D g x l -> derivative_within D h x m ->
  derivative_within D (fun y => g y + h y) x (l + m).
Proof.
  intros (p & Lp & Eg)%derivative_iff (q & Lq & Eh)%derivative_iff. apply derivative_iff.
  exists (fun y => p y + q y). split; [now apply tends_plus |].
  intros y inside. specialize (Eg y inside). specialize (Eh y inside). lra.
Qed.

Lemma derivative_mult g h l m :
  derivative_within D g x l -> derivative_within D h x m ->
  derivative_within D (fun y => g y * h y) x (l * h x + g x * m).
Proof.
  intros (p & Lp & Eg)%derivative_iff Dh. pose proof (derivative_tends _ _ _ _ Dh) as Lh.
  apply derivative_iff in Dh as (q & Lq & Eh). apply derivative_iff.
  exists (fun y => p y * h y + g x * q y). split.
  - apply tends_plus; apply tends_mult; auto. apply tends_const.
  - intros y inside. transitivity ((g y - g x) * h y + g x * (h y - h x)); [ring |].
    rewrite Eg, Eh by assumption. ring.
Qed.

Lemma derivative_comp (E : R -> Prop) k g l m :
  derivative_within E k (g x) m -> derivative_within D g x l -> (forall y, D y -> E (g y)) ->
  derivative_within D (fun y => k (g y)) x (m * l).
Proof.
  intros (q & Lq & Ek)%derivative_iff Dg into. pose proof (derivative_tends _ _ _ _ Dg) as Lg.
  apply derivative_iff in Dg as (p & Lp & Eg). apply derivative_iff.
  exists (fun y => q (g y) * p y). split.
  - apply tends_mult; [| exact Lp]. apply (tends_comp_within E q g (g x)); auto. now apply near_inside.
  - intros y inside. rewrite Ek, Eg by auto. ring.
Qed.

Lemma derivative_smooth_comp (k : R -> R) g l (m : R) :
  derivative_within D g x l -> is_derive k (g x) m -> derivative_within D (fun y => k (g y)) x (m * l).
Proof. intros. apply (derivative_comp (fun _ => True)); auto using derivative_of_is_derive. Qed.

Lemma derivative_opp g l : derivative_within D g x l -> derivative_within D (fun y => - g y) x (- 1 * l).
Proof. intros Dg. apply (derivative_smooth_comp Ropp _ _ _ Dg). auto_derive; [easy | ring]. Qed.

Lemma derivative_exp g l :
  derivative_within D g x l -> derivative_within D (fun y => exp (g y)) x (exp (g x) * l).
Proof. intros Dg. apply (derivative_smooth_comp exp _ _ _ Dg), is_derive_exp. Qed.

Lemma derivative_square g l :
  derivative_within D g x l -> derivative_within D (fun y => g y ^ 2) x (2 * g x * l).
Proof.
  intros Dg. apply (derivative_smooth_comp (fun v => v ^ 2) _ _ _ Dg). auto_derive; [easy | ring].
Qed.
End Rules.

Ltac derivative_rules :=
  cbv beta;
  lazymatch goal with
  | |- derivative_within _ (fun _ => ?c) _ _ => apply derivative_const
  | |- derivative_within _ (fun y => y) _ _ => apply derivative_id
  | |- derivative_within _ (fun y => _ + _) _ _ => eapply derivative_plus; derivative_rules
  | |- derivative_within _ (fun y => _ - _) _ _ =>
    eapply derivative_plus; [| eapply derivative_opp]; derivative_rules
  | |- derivative_within _ (fun y => _ * _) _ _ => eapply derivative_mult; derivative_rules
  | |- derivative_within _ (fun y => _ / _) _ _ => eapply derivative_mult; derivative_rules
  | |- derivative_within _ (fun y => - _) _ _ => eapply derivative_opp; derivative_rules
  | |- derivative_within _ (fun y => exp _) _ _ => eapply derivative_exp; derivative_rules
  | |- derivative_within _ (fun y => _ ^ 2) _ _ => eapply derivative_square; derivative_rules
  | |- derivative_within _ (fun _ => _) _ _ => try eassumption
  | |- derivative_within ?D ?g ?x ?l => change (derivative_within D (fun y => g y) x l); derivative_rules
  end.

(** Differentiates by the rules and the derivatives in the context, and leaves an equation. *)
Ltac differentiate := eapply derivative_value; [derivative_rules | cbv beta].

Lemma derivative_unique a b g x l m :
  a < b -> a <= x <= b ->
  derivative_within (segment a b) g x l -> derivative_within (segment a b) g x m -> l = m.
Proof.
  intros proper inside Dl Dm. apply NNPP. intros different.
  assert (gap : 0 < Rabs (l - m) / 2) by abs_bounds.
  destruct (Dl _ gap) as (d1 & ? & near_l), (Dm _ gap) as (d2 & ? & near_m).
  destruct (below_both d1 d2) as (d & ? & ?); [lra.. |].
  destruct (below_both d (b - a)) as (h & ? & ?); [lra.. |].
  assert (exists y, segment a b y /\ y <> x /\ Rabs (y - x) < d) as (y & on & other & ?).
  { destruct (Rle_dec x ((a + b) / 2)); [exists (x + h / 2) | exists (x - h / 2)]; abs_bounds. }
  specialize (near_l y on other ltac:(lra)). specialize (near_m y on other ltac:(lra)). abs_bounds.
Qed.

Lemma derivative_interior a b (g : R -> R) (x slope : R) :
  a < x < b -> derivative_within (segment a b) g x slope -> is_derive g x slope.
Proof.
  intros inside Dg. apply is_derive_Reals. intros eps positive.
  destruct (Dg eps positive) as (d & ? & close).
  destruct (below_both (x - a) (b - x)) as (room & ? & ?); [lra.. |].
  destruct (below_both d room) as (e & pos & ?); [lra.. |]. exists (mkposreal e pos). simpl.
  intros s ? ?. replace s with (x + s - x) at 2 by ring. apply close; abs_bounds.
Qed.

Lemma mean_value_open a b (g : R -> R) (P : R -> R -> Prop) :
  a < b -> continuous_on (segment a b) g ->
  (forall x, a < x < b -> exists slope, P x slope /\ derivative_within (segment a b) g x slope) ->
  exists c slope, a < c < b /\ P c slope /\ g b - g a = slope * (b - a).
Proof.
  intros proper Cg Dg. set (h := fun x => g (clamp a b x)).
  assert (Dh : forall x, a < x < b -> exists slope, P x slope /\ is_derive h x slope).
  { intros x inside. destruct (Dg x inside) as (slope & holds & D). exists slope. split; [easy |].
    apply (derivative_interior a b); [easy |]. revert D. apply derivative_equal; [bounds |].
    intros y on. unfold h. now rewrite clamp_id. }
  assert (derivable : forall x, a < x < b -> derivable_pt h x).
  { intros x inside. apply ex_derive_Reals_0. destruct (Dh x inside) as (slope & _ & D).
    now exists slope. }
  destruct (MVT h id a b derivable (fun x _ => derivable_pt_id x) proper) as (c & inside & mean).
  - intros. apply clamp_continuous; [lra | exact Cg].
  - intros. apply derivable_continuous_pt, derivable_pt_id.
  - destruct (Dh c inside) as (slope & holds & D). exists c, slope. do 2 (split; [easy |]).
    rewrite derive_pt_id, Derive_Reals, (is_derive_unique _ _ _ D) in mean.
    unfold h, id in mean. rewrite !clamp_id in mean by lra. lra.
Qed.

Lemma mean_value (D : R -> Prop) g g' a b :
  derivative_on D g g' -> a <= b -> (forall x, a <= x <= b -> D x) ->
  exists c, a <= c <= b /\ g b - g a = g' c * (b - a).
Proof.
  intros Dg [proper | <-] subset; [| exists a; split; [lra | ring]].
  destruct (mean_value_open a b g (fun x slope => slope = g' x)) as (c & slope & ? & -> & ?).
  - exact proper.
  - exact (continuous_on_subset _ _ _ subset (derivative_continuous _ _ _ Dg)).
  - intros x ?. exists (g' x). split; [easy |]. apply (derivative_subset D), Dg, subset; [easy | lra].
  - exists c. split; [lra | easy].
Qed.

(** The two uses of the mean value theorem on the half-line. *)
Lemma nonincreasing_from_zero g g' t :
  derivative_on nonnegative g g' -> 0 <= t -> (forall s, 0 <= s <= t -> g' s <= 0) -> g t <= g 0.
Proof.
  intros Dg later sign. destruct (mean_value _ _ _ 0 t Dg) as (c & inside & ?); [intros; bounds.. |].
  specialize (sign c inside). nra.
Qed.

Lemma constant_from_zero g t : derivative_on nonnegative g (fun _ => 0) -> 0 <= t -> g t = g 0.
Proof. intros Dg later. destruct (mean_value _ _ _ 0 t Dg) as (c & _ & ?); intros; bounds. Qed.

Lemma gronwall g g' c t :
  derivative_on nonnegative g g' -> (forall s, 0 <= s -> g' s <= c * g s) -> 0 <= t ->
  g t <= exp (c * t) * g 0.
Proof.
  intros Dg growth later.
  assert (decreases : exp (- c * t) * g t <= exp (- c * 0) * g 0).
  { apply (nonincreasing_from_zero (fun s => exp (- c * s) * g s)
             (fun s => exp (- c * s) * (g' s - c * g s))); [| easy |].
    - intros s inside. specialize (Dg s inside). differentiate. ring.
    - intros s [inside _]. specialize (growth s inside). pose proof (exp_pos (- c * s)). nra. }
  rewrite Rmult_0_r, exp_0, Rmult_1_l in decreases.
  apply (Rmult_le_compat_l (exp (c * t))) in decreases; [| left; apply exp_pos].
  rewrite <- Rmult_assoc, exp_cancel in decreases; lra.
Qed.

Lemma rises_to_the_right (D : R -> Prop) g x slope :
  derivative_within D g x slope -> 0 < slope ->
  exists delta, 0 < delta /\ forall y, D y -> x < y < x + delta -> g x < g y.
Proof.
  intros (q & Lq & factor)%derivative_iff positive.
  destruct (proj1 (near_iff _ _ _) (tends_above _ _ _ Lq positive)) as (delta & ? & close).
  exists delta. split; [lra |]. intros y inside ?. specialize (factor y inside).
  assert (0 < q y) by (apply close; [easy | abs_bounds]). nra.
Qed.

Lemma smooth_C1 D (g g' : R -> R) :
  (forall x, is_derive g x (g' x)) -> continuous_on D g' -> C1_on D g.
Proof. intros Dg Cg'. exists g'. split; [intros x _; apply derivative_of_is_derive |]; auto. Qed.
