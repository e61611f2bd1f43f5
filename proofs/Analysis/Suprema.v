(** * Suprema and infima of bounded functions

    A function with jumps need not attain its supremum, so these rules ask only for a bound. *)

From VslVerified Require Export Analysis.Extrema.

Section Suprema.
Variables a b : R.
Implicit Types g h : R -> R.

Definition bounded_on g : Prop := exists bound, forall x, a <= x <= b -> Rabs (g x) <= bound.

Lemma supremum_spec g bound :
  a <= b -> (forall x, a <= x <= b -> g x <= bound) ->
  max_on a b g <= bound /\ forall x, a <= x <= b -> g x <= max_on a b g.
Proof.
  intros ordered below. unfold max_on. set (values := fun v => exists z, _).
  destruct (Lub_Rbar_correct values) as [upper least].
  assert (member : forall x, a <= x <= b -> Rbar_le (g x) (Lub_Rbar values)) by (intros x ?; apply upper; now exists x).
  assert (capped : Rbar_le (Lub_Rbar values) bound) by (apply least; intros v (x & ? & ->); now apply below).
  pose proof (member a ltac:(lra)). now destruct (Lub_Rbar values).
Qed.

Lemma supremum_least g bound : a <= b -> (forall x, a <= x <= b -> g x <= bound) -> max_on a b g <= bound.
Proof. intros. now apply supremum_spec. Qed.

Lemma supremum_upper g x : bounded_on g -> a <= x <= b -> g x <= max_on a b g.
Proof.
  intros [bound small] on. apply (supremum_spec g bound); [lra | | easy]. intros z ?%small. abs_bounds.
Qed.

Lemma infimum_greatest g bound : a <= b -> (forall x, a <= x <= b -> bound <= g x) -> bound <= min_on a b g.
Proof.
  intros ordered above. unfold min_on. enough (max_on a b (fun z => - g z) <= - bound) by lra.
  apply supremum_least; [easy |]. intros x ?%above. lra.
Qed.

Lemma infimum_lower g bound x : (forall z, a <= z <= b -> bound <= g z) -> a <= x <= b -> min_on a b g <= g x.
Proof.
  intros above on. unfold min_on. enough (- g x <= max_on a b (fun z => - g z)) by lra.
  apply (supremum_spec (fun z => - g z) (- bound)); [lra | | easy]. intros z ?%above. lra.
Qed.

Lemma supremum_scale g factor :
  a <= b -> bounded_on g -> 0 < factor -> max_on a b (fun z => factor * g z) = factor * max_on a b g.
Proof.
  intros ordered bounded positive.
  destruct (supremum_spec (fun z => factor * g z) (factor * max_on a b g) ordered) as [below upper].
  { intros x on. apply Rmult_le_compat_l; [lra | now apply supremum_upper]. }
  apply Rle_antisym; [easy |]. rewrite Rmult_comm. apply Rle_div_r, supremum_least; [easy.. |].
  intros x ?%upper. apply Rle_div_r; lra.
Qed.

Lemma infimum_close g h bound d :
  a <= b -> (forall z, a <= z <= b -> bound <= g z /\ bound <= h z /\ Rabs (g z - h z) <= d) ->
  Rabs (min_on a b g - min_on a b h) <= d.
Proof.
  intros ordered close.
  enough (min_on a b g - d <= min_on a b h /\ min_on a b h - d <= min_on a b g) by abs_bounds.
  split; apply infimum_greatest; try easy; intros x on; pose proof (close x on).
  - assert (min_on a b g <= g x) by (apply (infimum_lower g bound); [apply close | easy]). abs_bounds.
  - assert (min_on a b h <= h x) by (apply (infimum_lower h bound); [apply close | easy]). abs_bounds.
Qed.

Lemma extrema_bound_value g x : bounded_on g -> a <= x <= b -> min_on a b g <= g x <= max_on a b g.
Proof.
  intros bounded on. split; [| now apply supremum_upper]. destruct bounded as [bound small].
  apply (infimum_lower g (- bound)); [| easy]. intros z ?%small. abs_bounds.
Qed.

Lemma extrema_bound_left_limit g x limit :
  bounded_on g -> a < x <= b -> filterlim g (at_left x) (locally limit) -> min_on a b g <= limit <= max_on a b g.
Proof.
  intros bounded [after before] approaches.
  assert (near : at_left x (fun z => min_on a b g <= g z <= max_on a b g)).
  { unfold at_left, within. apply (filter_imp (fun z => a < z)); [| exact (open_gt a x after)].
    intros. apply extrema_bound_value; [easy | lra]. }
  split; apply Rnot_lt_le; intros beyond.
  - destruct (filter_ex _ (filter_and _ _ near (tends_below _ _ _ approaches beyond))). lra.
  - destruct (filter_ex _ (filter_and _ _ near (tends_above _ _ _ approaches beyond))). lra.
Qed.

End Suprema.

(** A bound that holds up to the end of a segment holds at the end. *)
Lemma bound_reaches_end a b (g : R -> R) bound x :
  a < b -> continuous_on (segment a b) g -> (forall z, a <= z < b -> bound <= g z) -> a <= x <= b -> bound <= g x.
Proof.
  intros proper Cg before on. destruct (Rlt_le_dec x b); [apply before; lra |]. apply Rnot_lt_le. intros below.
  destruct (proj1 (continuous_on_iff _ _) Cg x on (bound - g x)) as (delta & ? & near); [lra |].
  destruct (below_both (delta / 2) (b - a)) as (step & ?); [lra.. |].
  specialize (near (x - step) ltac:(bounds) ltac:(abs_bounds)). specialize (before (x - step) ltac:(lra)). abs_bounds.
Qed.

(** One positive margin serves every member of a finite list. *)
Lemma common_margin {A} (serves : A -> R -> Prop) (members : list A) :
  (forall member wide narrow, 0 < narrow <= wide -> serves member wide -> serves member narrow) ->
  (forall member, exists margin, 0 < margin /\ serves member margin) ->
  exists margin, 0 < margin /\ forall member, In member members -> serves member margin.
Proof.
  intros narrower each. induction members as [| first rest (later & ? & served)]; [exists 1; split; [lra | easy] |].
  destruct (each first) as (own & ? & ?), (below_both own later) as (margin & ? & ? & ?); [easy.. |].
  exists margin. split; [easy |]. intros member [<- | listed]; eauto.
Qed.

Lemma uniformly_continuous a b (g : R -> R) eps :
  a <= b -> continuous_on (segment a b) g -> 0 < eps ->
  exists delta, 0 < delta /\ forall u v, a <= u <= b -> a <= v <= b -> Rabs (u - v) < delta -> Rabs (g u - g v) < eps.
Proof.
  intros ordered Cg positive.
  destruct (Heine _ _ (compact_P3 a b) (fun x _ => clamp_continuous a b g ordered Cg x) (mkposreal eps positive))
    as [delta near].
  exists delta. split; [apply cond_pos |]. intros u v on_u on_v close.
  specialize (near u v on_u on_v close). now rewrite !clamp_id in near.
Qed.
