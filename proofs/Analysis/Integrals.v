(** * Integrals of functions that are continuous on an interval

    Linearity, bounds, both halves of the fundamental theorem with one-sided derivatives at the
    ends, and continuity in a parameter. *)

From VslVerified Require Export Analysis.Derivatives.

Definition is_interval (D : R -> Prop) : Prop := forall a b x, D a -> D b -> a <= x <= b -> D x.

Lemma segment_interval a b : is_interval (segment a b).
Proof. intros ? ? ?. bounds. Qed.

Lemma nonnegative_interval : is_interval nonnegative.
Proof. intros ? ? ?. bounds. Qed.

Lemma integral_empty a g : integral a a g = 0.
Proof. exact (RInt_point a g). Qed.

Lemma integral_equal a b g h :
  a <= b -> (forall x, a <= x <= b -> g x = h x) -> integral a b g = integral a b h.
Proof.
  intros ordered same. apply RInt_ext. rewrite Rmin_left, Rmax_right by easy. intros. apply same. lra.
Qed.

Section Interval.
Variable D : R -> Prop.
Hypothesis interval : is_interval D.
Implicit Types g : R -> R.

Lemma interval_between a b x : D a -> D b -> Rmin a b <= x <= Rmax a b -> D x.
Proof. intros Da Db. unfold Rmin, Rmax. destruct Rle_dec; now apply interval. Qed.

Lemma integrable g a b : continuous_on D g -> D a -> D b -> ex_RInt g a b.
Proof.
  intros Cg Da Db. apply ex_RInt_ext with (fun x => g (clamp (Rmin a b) (Rmax a b) x)).
  - intros. rewrite clamp_id; [easy | lra].
  - apply (ex_RInt_continuous (V := R_CompleteNormedModule)). intros z _.
    apply continuity_pt_filterlim, clamp_continuous; [apply Rmin_Rmax |].
    apply (continuous_on_subset D); [| easy]. intros x. now apply interval_between.
Qed.

Lemma integral_derivative g a : continuous_on D g -> D a -> derivative_on D (fun x => integral a x g) g.
Proof.
  intros Cg Da x Dx eps positive.
  destruct (proj1 (continuous_on_iff _ _) Cg x Dx (eps / 2)) as (delta & ? & close); [lra |].
  exists delta. split; [easy |]. intros y Dy ? ?.
  assert (remainder : is_RInt (fun s => g s - g x) x y
                        (integral a y g - integral a x g - (y - x) * g x)).
  { apply (is_RInt_minus g (fun _ => g x)); [| apply (is_RInt_const x y (g x))].
    replace (_ - _) with (integral x y g).
    - now apply (RInt_correct g), integrable.
    - enough (integral a x g + integral x y g = integral a y g) by lra.
      apply (RInt_Chasles g); now apply integrable. }
  apply norm_RInt_le_const_abs with (M := eps / 2) in remainder.
  - replace (_ / _ - g x) with ((integral a y g - integral a x g - (y - x) * g x) / (y - x))
      by (field; lra).
    assert (0 < Rabs (y - x)) by abs_bounds. rewrite Rabs_div by lra. apply Rlt_div_l; [easy |].
    eapply Rle_lt_trans; [exact remainder | nra].
  - intros s between. left. apply close; [now apply (interval_between x y) |].
    unfold Rmin, Rmax in between. destruct Rle_dec; abs_bounds.
Qed.

Lemma integral_continuous g a : continuous_on D g -> D a -> continuous_on D (fun x => integral a x g).
Proof. intros. now eapply derivative_continuous, integral_derivative. Qed.

Lemma integral_by_primitive G g a b :
  derivative_on D G g -> continuous_on D g -> D a -> D b -> a <= b -> integral a b g = G b - G a.
Proof.
  intros DG Cg Da Db ordered. pose proof (integral_derivative g a Cg Da) as DI.
  destruct (mean_value D (fun x => integral a x g - G x) (fun _ => 0) a b) as (c & _ & mean); eauto.
  - intros x Dx. specialize (DG x Dx). specialize (DI x Dx). differentiate. ring.
  - rewrite integral_empty in mean. lra.
Qed.

Lemma integral_mean g a b :
  continuous_on D g -> D a -> D b -> a <= b -> exists c, a <= c <= b /\ integral a b g = g c * (b - a).
Proof.
  intros Cg Da Db ordered.
  destruct (mean_value D _ _ a b (integral_derivative g a Cg Da)) as (c & ? & mean); eauto.
  rewrite integral_empty in mean. exists c. split; lra.
Qed.

Lemma integral_nonnegative g a b :
  continuous_on D g -> D a -> D b -> a <= b -> (forall x, D x -> 0 <= g x) -> 0 <= integral a b g.
Proof.
  intros Cg Da Db ordered sign. destruct (integral_mean g a b) as (c & ? & ->); auto.
  apply Rmult_le_pos; [eauto | lra].
Qed.

Lemma integral_minus g (h : R -> R) a b :
  continuous_on D g -> continuous_on D h -> D a -> D b ->
  integral a b g - integral a b h = integral a b (fun x => g x - h x).
Proof. intros. symmetry. apply (RInt_minus g h); now apply integrable. Qed.

Lemma integral_close g (h : R -> R) a b d :
  continuous_on D g -> continuous_on D h -> D a -> D b -> a <= b ->
  (forall x, a <= x <= b -> Rabs (g x - h x) <= d) ->
  Rabs (integral a b g - integral a b h) <= (b - a) * d.
Proof.
  intros. rewrite integral_minus by easy. apply abs_RInt_le_const; auto.
  apply integrable; auto. continuity_rules.
Qed.
End Interval.

Lemma integral_jointly_continuous A a b g :
  a < b -> jointly_continuous A (segment a b) g ->
  jointly_continuous A (segment a b) (fun t x => integral a x (g t)).
Proof.
  intros proper Cg [t x] [At on]. simpl in *. apply tends_iff. intros eps positive.
  assert (start : segment a b a) by bounds.
  assert (small : 0 < eps / 2 / (b - a)) by (apply Rdiv_lt_0_compat; lra).
  destruct (uniform_along_segment A a b g t _ (Rlt_le _ _ proper) Cg At small) as (d1 & ? & in_time).
  pose proof (integral_continuous _ (segment_interval a b) _ a (continuous_section _ _ _ _ Cg At) start)
    as CI.
  destruct (proj1 (continuous_on_iff _ _) CI x on (eps / 2)) as (d2 & ? & in_space); [lra |].
  destruct (below_both d1 d2) as (d & pos & ?); auto. exists (mkposreal d pos).
  intros [s z] [near_t near_x] [As on_z]. simpl in *.
  change (Rabs (s - t) < d) in near_t. change (Rabs (z - x) < d) in near_x.
  specialize (in_space z on_z ltac:(lra)).
  enough (Rabs (integral a z (g s) - integral a z (g t)) <= eps / 2) by abs_bounds.
  apply Rle_trans with ((z - a) * (eps / 2 / (b - a))).
  - apply (integral_close _ (segment_interval a b)); eauto using continuous_section; [bounds |].
    intros. left. apply in_time; auto; bounds.
  - replace (eps / 2) with ((b - a) * (eps / 2 / (b - a))) at 2 by (field; lra).
    apply Rmult_le_compat_r; bounds.
Qed.
