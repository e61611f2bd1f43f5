(** * Infinite ends

    An infinite end stands for a real number of large size M. With M at least 2^2098, the ratio of
    the largest double to the least, comparisons agree with that reading and the directed operations
    bound its results. So the sign cases of interval arithmetic can be argued over the reals. *)

From VslVerified Require Export Arithmetic.Directed.

Notation number a := (@is_nan 53 1024 a%D = false).

Definition huge (M : R) : Prop := two_to 2098 <= M.

Definition reading (M : R) (a : double) : R :=
  match a with B754_infinity false => M | B754_infinity true => - M | _ => value a end.

Lemma huge_exists r s : exists M, huge M /\ - M < r < M /\ - M < s < M.
Proof.
  exists (two_to 2098 + Rabs r + Rabs s). unfold huge. pose proof (bpow_gt_0 radix2 2098). abs_bounds.
Qed.

Lemma reading_finite M (a : double) : finite a -> reading M a = value a.
Proof. now destruct a. Qed.

Lemma reading_zero M : reading M zero = 0.
Proof. easy. Qed.

Lemma reading_opposite M (a : double) : reading M (- a) = - reading M a.
Proof. destruct a as [| [] | |]; try apply (B2R_Bopp 53 1024 (B754_finite _ _ _ _)); simpl; ring. Qed.

Lemma number_opposite (a : double) : number a -> number (- a).
Proof. now destruct a. Qed.

Lemma reading_inside M (a : double) : number a -> - M < reading M a < M -> finite a.
Proof. destruct a as [| [] | |]; simpl; easy || lra. Qed.

Lemma above_reading M a r : above a r -> r <= M -> number a /\ r <= reading M a.
Proof. intros [-> | []] ?; [easy |]. rewrite reading_finite; auto using finite_not_nan. Qed.

Lemma below_reading M a r : below a r -> - M <= r -> number a /\ reading M a <= r.
Proof. intros [-> | []] ?; [easy |]. rewrite reading_finite; auto using finite_not_nan. Qed.

Lemma nonzero_size s m e valid :
  let v := value (B754_finite s m e valid) in two_to (-1074) <= (if s then - v else v) < two_to 1024.
Proof.
  intros v. replace (if s then _ else _) with (Rabs v).
  - split; [now apply (abs_B2R_ge_emin 53 1024) | apply abs_B2R_lt_emax].
  - generalize (sign_value (B754_finite s m e valid)). fold v. destruct s; simpl; intros; abs_bounds.
Qed.

Section Huge.
Context {M : R}.
Hypothesis large : huge M.

Let least_positive := bpow_gt_0 radix2 (-1074).
Let threshold_positive := bpow_gt_0 radix2 1024.

Lemma huge_overflows : two_to 1024 < M.
Proof. eapply Rlt_le_trans, large. now apply bpow_lt. Qed.

Let outweighs v : two_to (-1074) <= v -> two_to 1024 <= v * M.
Proof.
  intros ?. rewrite (bpow_plus radix2 (-1074) 2098 : two_to 1024 = _). apply Rmult_le_compat; auto using bpow_ge_0.
Qed.

Lemma reading_compare (a b : double) : number a -> number b -> Bcompare a b = Some (Rcompare (reading M a) (reading M b)).
Proof.
  intros ? ?. generalize (abs_B2R_lt_emax 53 1024 a) (abs_B2R_lt_emax 53 1024 b) huge_overflows.
  intros ?%Rabs_lt_inv ?%Rabs_lt_inv ?.
  destruct a as [| [] | |], b as [| [] | |]; try easy; try (now apply Bcompare_correct); cbn [reading];
    case Rcompare_spec; easy || lra.
Qed.

Lemma at_most_spec (a b : double) :
  number a -> number b -> Rle_bool_prop (reading M a) (reading M b) (a <=? b)%D.
Proof.
  intros first second. unfold Bleb, SpecFloat.SFleb. fold (Bcompare a b). rewrite reading_compare by easy.
  case Rcompare_spec; constructor; lra.
Qed.

Lemma less_spec (a b : double) : number a -> number b -> Rlt_bool_prop (reading M a) (reading M b) (a <? b)%D.
Proof.
  intros first second. unfold Bltb, SpecFloat.SFltb. fold (Bcompare a b). rewrite reading_compare by easy.
  case Rcompare_spec; constructor; lra.
Qed.

Lemma equal_spec (a b : double) : number a -> number b -> Req_bool_prop (reading M a) (reading M b) (a =? b)%D.
Proof.
  intros first second. unfold Beqb, SpecFloat.SFeqb. fold (Bcompare a b). rewrite reading_compare by easy.
  case Rcompare_spec; constructor; lra.
Qed.

(** Splits a double into its kinds, and names the value of a nonzero finite one. *)
Ltac kinds a :=
  let size := fresh "size" in let valid := fresh "valid" in
  destruct a as [[] | [] | | [] ? ? valid]; try discriminate;
  try match goal with |- context [B754_finite ?s ?m ?e valid] =>
    pose proof (nonzero_size s m e valid) as size; cbv beta iota zeta in size; pose proof (outweighs _ (proj1 size))
  end.

Lemma multiply_up_above (a b : double) : number a -> number b -> above (multiply_up a b) (reading M a * reading M b).
Proof.
  intros first second. destruct (is_finite a && is_finite b) eqn:both.
  { apply andb_prop in both as []. rewrite !reading_finite by easy. now apply multiply_up_finite. }
  pose proof huge_overflows.
  assert (two_to 1024 <= M * M) by (apply outweighs; pose proof (bpow_le radix2 (-1074) 1024 ltac:(easy)); lra).
  kinds a; kinds b; cbn [reading];
    first [exact (above_infinity _) | apply above_overflow; lra | apply (above_exactly zero _ 0); [easy | cbn [B2R]; lra]].
Qed.

Lemma multiply_down_below (a b : double) : number a -> number b -> below (multiply_down a b) (reading M a * reading M b).
Proof.
  intros. apply below_opposite. rewrite Ropp_mult_distr_l, <- reading_opposite. auto using multiply_up_above, number_opposite.
Qed.

Lemma divide_up_above (a b : double) :
  number a -> number b -> 0 < reading M b -> finite a \/ finite b -> above (divide_up a b) (reading M a / reading M b).
Proof.
  intros first second positive one. destruct (is_finite a && is_finite b) eqn:both.
  { apply andb_prop in both as []. rewrite !reading_finite in * by easy. now apply divide_up_finite. }
  pose proof huge_overflows. pose proof (Rinv_0_lt_compat _ positive) as inverse.
  pose proof (Rinv_r _ (Rgt_not_eq _ _ positive)) as cancel.
  assert (two_to 1024 * two_to 1024 <= M) by (rewrite <- bpow_plus; eapply Rle_trans, large; now apply bpow_le).
  unfold Rdiv. kinds b; cbn [reading] in *; try (exfalso; change (value (B754_zero _)) with 0 in *; lra);
    kinds a; cbn [reading]; try now destruct one.
  - apply (above_exactly zero _ 0); [easy | cbn [B2R]; lra].
  - apply (above_exactly zero _ 0); [easy | cbn [B2R]; lra].
  - unfold divide_up. rewrite andb_false_r. apply (above_exactly zero _ 0); [easy | nra].
  - unfold divide_up. rewrite andb_false_r. apply (above_exactly _ _ (1 * two_to (-1074))); [easy |].
    pose proof (outweighs _ (Rle_refl _)). apply (Rmult_le_reg_r M); [easy |]. field_simplify; lra.
  - apply above_overflow. apply (Rmult_le_reg_r _ _ _ positive). field_simplify; nra.
Qed.

Lemma divide_down_below (a b : double) :
  number a -> number b -> 0 < reading M b -> finite a \/ finite b -> below (divide_down a b) (reading M a / reading M b).
Proof.
  intros. apply below_opposite. unfold Rdiv. rewrite Ropp_mult_distr_l, <- reading_opposite.
  apply divide_up_above; rewrite ?is_finite_Bopp; auto using number_opposite.
Qed.
End Huge.

Lemma add_up_above a b r s : above a r -> above b s -> above (add_up a b) (r + s).
Proof.
  intros [-> | [first ?]] [-> | [second ?]]; [left; now try destruct a; try destruct b.. |].
  apply (above_weaken _ _ _ (proj1 (add_up_finite a b first second))). lra.
Qed.

Lemma add_down_below a b r s : below a r -> below b s -> below (add_down a b) (r + s).
Proof. intros ?%below_mirror ?%below_mirror. apply below_opposite. rewrite Ropp_plus_distr. now apply add_up_above. Qed.

Lemma larger_above a b r s : above a r -> above b s -> above (larger a b) (Rmax r s).
Proof.
  intros [-> | [first ?]] [-> | [second ?]]; [left; now try destruct a as [[] | | | []]; try destruct b as [[] | | | []].. |].
  unfold larger. rewrite !finite_not_nan, Bltb_correct, Beqb_correct by easy.
  case Rlt_bool_spec; case Req_bool_spec; destruct (Bsign a); right; (split; [easy | apply Rmax_lub; cbn [orb andb]; lra]).
Qed.

Lemma smaller_below a b r s : below a r -> below b s -> below (smaller a b) (Rmin r s).
Proof. intros ?%below_mirror ?%below_mirror. apply below_opposite. rewrite Ropp_Rmin. now apply larger_above. Qed.
