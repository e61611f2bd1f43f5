(** * The sign of a rounding error can be computed

    A fused multiply-add gives the sign of a b + c unless that number underflows to zero, which it
    cannot when c is large: both terms are then multiples of the least double, or far apart.
    For a sum, Flocq has Knuth's two-sum without overflow. We add that once the first two of its six
    operations stay finite, so do the others. *)

From Flocq Require Import Sterbenz Mult_error Pff2Flocq.
From VslVerified Require Export Arithmetic.Nearest.

Lemma on_grid_or_small a b :
  format a -> format b -> (exists n, a * b = IZR n * two_to (-1074)) \/ Rabs (a * b) <= two_to (-968).
Proof.
  intros [[m e] -> short_a _]%FLT_format_generic [[m' e'] -> short_b _]%FLT_format_generic; try easy.
  destruct (Z_le_gt_dec (-1074) (e + e')); [left | right].
  - exists (m * m' * radix2 ^ (e + e' + 1074))%Z. rewrite !mult_IZR, IZR_Zpower, (Rmult_assoc _ (two_to _)), <- bpow_plus by lia.
    replace (e + e' + 1074 + -1074)%Z with (e + e')%Z by ring. rewrite bpow_plus. unfold F2R. simpl. ring.
  - apply Rle_trans with (two_to (e + 53) * two_to (e' + 53)); [| rewrite <- bpow_plus; apply bpow_le; lia].
    rewrite Rabs_mult. apply Rmult_le_compat; try apply Rabs_pos; left; apply F2R_lt_bpow; cbn [Fexp];
      now rewrite Z.add_simpl_l.
Qed.

Lemma positive_residual a b c :
  format a -> format b -> format c -> two_to (-960) <= Rabs c -> 0 < a * b + c -> 0 < rounded (a * b + c).
Proof.
  intros first second third large positive. pose proof (bpow_gt_0 radix2 (-1074)) as step.
  apply (Rlt_le_trans _ _ _ step). rewrite <- (rounded_format _ (power_format (-1074) ltac:(easy))). apply rounded_le.
  destruct (on_grid_or_small a b first second) as [[n grid] | small].
  - apply generic_format_FIX_FLT, FIX_format_generic in third. destruct third as [[m e] same exponent].
    cbn [Fexp] in exponent. subst e. change (c = IZR m * two_to (-1074)) in same. rewrite grid, same in *.
    assert (1 <= IZR n + IZR m); [| nra]. rewrite <- plus_IZR. apply IZR_le, (Zlt_le_succ 0), lt_IZR. rewrite plus_IZR. nra.
  - rewrite (bpow_plus radix2 8 (-968) : two_to (-960) = 256 * _) in large.
    pose proof (bpow_le radix2 (-1074) (-968) ltac:(easy)). abs_bounds.
Qed.

Lemma tiny_large (c : double) : finite c -> (tiny <=? Babs c)%D = true -> two_to (-960) <= Rabs (value c).
Proof.
  intros fits large. destruct (dyadic_exactly 53 0x137d99cc506d59 (-1009)) as [? size]; try easy.
  apply is_at_most in large; [| easy | now rewrite is_finite_Babs]. rewrite B2R_Babs in large.
  unfold tiny in large. rewrite size in large. rewrite (bpow_plus radix2 49 (-1009) : two_to (-960) = 562949953421312 * _).
  pose proof (bpow_gt_0 radix2 (-1009)). lra.
Qed.

Lemma fma_sign (a b c : double) :
  finite a -> finite b -> finite c -> two_to (-960) <= Rabs (value c) ->
  ((fma a b c <=? zero)%D = true -> value a * value b + value c <= 0) /\
  ((zero <=? fma a b c)%D = true -> 0 <= value a * value b + value c).
Proof.
  intros first second third large. pose proof (bpow_gt_0 radix2 1024).
  pose proof (positive_residual _ _ _ (value_format a) (value_format b) (value_format c) large) as up.
  pose proof (positive_residual _ _ _ (value_format (- a)) (value_format b) (value_format (- c))) as down.
  rewrite !B2R_Bopp, Rabs_Ropp, <- Ropp_mult_distr_l, <- Ropp_plus_distr, round_NE_opp in down. specialize (down large).
  destruct (fma_nearest a b c first second third) as [fits same _ | -> ? | -> ?]; split; intros test; try discriminate test;
    try (apply is_at_most in test; [change (value zero) with 0 in test | easy..]); lra.
Qed.

(** In the top binade, the second operation of two-sum is exact. *)
Lemma top_difference_exact a b :
  format a -> format b -> two_to 1023 <= a -> - b <= 2 * a -> rounded (a + b) <= 2 * a -> format (rounded (a + b) - a).
Proof.
  intros first second top ? ?. destruct (Rle_dec (a / 2) (- b)).
  - rewrite rounded_format; [now replace (a + b - a) with b by ring |].
    replace (a + b) with (- (- b - a)) by ring.
    apply generic_format_opp, sterbenz; auto using generic_format_opp with typeclass_instances.
  - apply sterbenz; auto using generic_format_round with typeclass_instances. split; [| easy].
    rewrite <- (rounded_format (a / 2)); [apply rounded_le; lra |].
    apply (mult_bpow_exact_FLT radix2 (-1074) 53 a (-1) first).
    enough (1024 <= mag radix2 a)%Z by lia. apply mag_ge_bpow. eapply Rle_trans; [exact top | apply Rle_abs].
Qed.

Lemma finite_error (z : double) r : value z = rounded r -> Rabs (value z - r) <= two_to 971 / 2.
Proof.
  intros same. pose proof (abs_B2R_lt_emax 53 1024 z) as range. rewrite same in *.
  rewrite (bpow_plus radix2 1 970 : two_to 971 = 2 * _). replace (_ / 2) with (two_to 970) by lra.
  apply (rounding_error r 1024); [easy |]. apply Rnot_lt_le. intros beyond%Rlt_le. apply (Rlt_not_le _ _ range).
  apply abs_round_ge_generic; auto with typeclass_instances. now apply power_format.
Qed.

Lemma nearest_in_range z r : nearest z r -> Rabs r <= 9007199254740991 * two_to 971 -> exactly z (rounded r).
Proof.
  intros near range. apply (nearest_finite _ _ near). destruct largest_exactly as [_ top]. rewrite <- top in range.
  eapply Rle_lt_trans; [apply abs_round_le_generic, range; auto using value_format with typeclass_instances |].
  eapply Rle_lt_trans; [apply Rle_abs | apply abs_B2R_lt_emax].
Qed.

Lemma two_sum_in_range (a b sum part : double) :
  value sum = rounded (value a + value b) -> value part = rounded (value sum - value a) ->
  Rabs (value sum - value part) <= 9007199254740991 * two_to 971.
Proof.
  intros first second. pose proof (finite_error _ _ second) as error.
  pose proof (bpow_gt_0 radix2 971). pose proof (bpow_plus radix2 52 971 : two_to 1023 = 4503599627370496 * _).
  destruct (Rle_dec (Rabs (value a)) (two_to 1023)); [abs_bounds |].
  generalize (value_range a) (value_range b) (value_range sum). intros.
  rewrite second, rounded_format; [now replace (_ - _) with (value a) by ring |]. clear error.
  rewrite first in *. destruct (Rle_dec 0 (value a)).
  - apply top_difference_exact; auto using value_format; abs_bounds.
  - replace (_ - _) with (- (rounded (- value a + - value b) - - value a))
      by (rewrite <- Ropp_plus_distr, round_NE_opp; ring).
    apply generic_format_opp, top_difference_exact; auto using value_format, generic_format_opp;
      rewrite <- ?Ropp_plus_distr, ?round_NE_opp; abs_bounds.
Qed.

Lemma two_sum_error (a b sum part : double) :
  finite a -> finite b -> exactly sum (rounded (value a + value b)) -> exactly part (rounded (value sum - value a)) ->
  exactly (a - (sum - part) + (b - part)) (value a + value b - value sum).
Proof.
  intros Fa Fb [Fsum Vsum] [Fpart Vpart]. pose proof (bpow_gt_0 radix2 971) as unit.
  pose proof (finite_error _ _ Vsum) as sum_error%Rabs_le_inv. pose proof (finite_error _ _ Vpart) as part_error%Rabs_le_inv.
  destruct (nearest_in_range _ _ (minus_nearest sum part Fsum Fpart)) as [Fback Vback]; [now apply (two_sum_in_range a b) |].
  pose proof (finite_error _ _ Vback) as back_error%Rabs_le_inv.
  destruct (nearest_in_range _ _ (minus_nearest a _ Fa Fback)) as [Fleft Vleft]; [apply Rabs_le; lra |].
  destruct (nearest_in_range _ _ (minus_nearest b _ Fb Fpart)) as [Fright Vright]; [apply Rabs_le; lra |].
  pose proof (finite_error _ _ Vleft) as left_error%Rabs_le_inv. pose proof (finite_error _ _ Vright) as right_error%Rabs_le_inv.
  destruct (nearest_in_range _ _ (plus_nearest _ _ Fleft Fright)) as [fits total]; [apply Rabs_le; lra |].
  split; [easy |]. rewrite total, Vleft, Vright, Vback, Vpart, Vsum.
  assert (symmetric : forall n, negb (Z.even n) = negb (negb (Z.even (- (n + 1)))))
    by (intros; rewrite Z.even_opp, Z.even_add; now destruct Z.even).
  pose proof (TwoSum_correct (-1074) 53 (fun n => negb (Z.even n)) ltac:(easy) ltac:(easy) symmetric _ _
                (value_format a) (value_format b)). lra.
Qed.
