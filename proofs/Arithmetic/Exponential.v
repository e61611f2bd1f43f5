(** * The exponential

    exp x = 2^k exp r with r = x - k ln 2, for any integer k. The k that is computed makes |r| less
    than 0.347, and outward rounding cannot carry the lower end of r past -0.35, so the series
    applies. Since exp increases, its values at the ends of an interval bound all others. *)

From VslVerified Require Export Arithmetic.Horner.
From VslVerified Require Import Arithmetic.Series.

Notation head := (2977044471 / 4294967296).

Lemma ln2_tail_ends :
  exactly (lo ln2_tail) (7382048951581813 * two_to (-85)) /\ exactly (hi ln2_tail) (7382048951581815 * two_to (-85)).
Proof.
  assert (read : forall (a : double) m e, B2SF a = SpecFloat.S754_finite false m e -> exactly a (IZR (Zpos m) * two_to e))
    by (intros [] m' e' same; try discriminate same; injection same as -> <- <-; now split).
  split; apply read; now vm_compute.
Qed.

Lemma ln2_tail_contains : contains ln2_tail (ln 2 - head).
Proof.
  destruct ln2_tail_ends as [low high]. pose proof ln2_digits.
  split; [apply (below_exactly _ _ _ low) | apply (above_exactly _ _ _ high)]; simpl bpow; lra.
Qed.

Lemma multiple_chosen (x : double) :
  finite x -> -746 <= value x <= 710 ->
  let k := round_to_whole (x * inverse_ln2) in
  exactly k (IZR (Btrunc k)) /\ -1078 <= IZR (Btrunc k) <= 1078 /\ - 0.347 <= value x - IZR (Btrunc k) * head <= 0.347.
Proof.
  intros fits range k. destruct (dyadic_exactly 53 0x171547652b82fe (-52)) as [real inverse]; try easy.
  pose proof (times_nearest x _ fits real) as near. rewrite inverse in near. fold inverse_ln2 in near.
  set (product := value x * _) in near. assert (size : Rabs product <= two_to 11) by (apply Rabs_le; unfold product; simpl; lra).
  apply (nearest_within _ _ 11) in near as [? same]; try easy.
  pose proof (rounding_error _ 11 ltac:(easy) size) as error%Rabs_le_inv.
  destruct (Bnearbyint_correct 53 1024 _ mode_NE (x * inverse_ln2)%D) as (integer & stays & _).
  fold (round_to_whole (x * inverse_ln2)) in integer, stays. fold k in integer, stays. rewrite round_FIX_IZR, same in integer.
  rewrite Btrunc_correct, round_FIX_IZR, integer, Ztrunc_IZR by easy. split; [split; congruence |].
  pose proof (Znearest_half (fun n => negb (Z.even n)) (rounded product)) as half%Rabs_le_inv.
  cbn [round_mode]. set (p := rounded product) in *. unfold product in error. simpl in error. lra.
Qed.

Lemma head_product_exact (k : double) n : exactly k (IZR n) -> -1078 <= IZR n <= 1078 -> exactly (k * ln2_head) (IZR n * head).
Proof.
  intros [fits same] range. destruct (dyadic_exactly 53 2977044471 (-32)) as [real constant]; try easy.
  pose proof (times_nearest k _ fits real) as near. rewrite same, constant, <- Rmult_assoc, <- mult_IZR in near.
  apply (nearest_within _ _ 11) in near; [| easy | rewrite mult_IZR; apply Rabs_le; simpl; lra].
  rewrite rounded_format in near by (apply dyadic_format; [destruct range as [?%le_IZR ?%le_IZR] |]; lia).
  destruct near as [? product]. split; [easy |]. unfold ln2_head. rewrite product, mult_IZR. simpl. lra.
Qed.

Lemma tail_product_small (k : double) :
  finite k -> -1078 <= value k <= 1078 ->
  let top := hi (multiply (point k) ln2_tail) in finite top /\ value top <= 1e-6.
Proof.
  intros fits range. destruct ln2_tail_ends as [[? low] [? high]].
  assert (bound : forall a b : double, finite a -> finite b -> -1078 <= value a <= 1078 -> -2e-10 <= value b <= 2e-10 ->
            finite (multiply_up a b) /\ value (multiply_up a b) <= 1e-6).
  { intros a b first second ? ?. assert (-3e-7 <= value a * value b <= 3e-7) by nra.
    destruct (multiply_up_finite a b first second) as [_ []]; [apply Rabs_le; lra |]. simpl bpow in *. split; [easy | lra]. }
  unfold multiply. rewrite (contains_defined _ _ ln2_tail_contains), (contains_defined _ (value k)) by now apply point_contains.
  rewrite (point_exactly k (value k)) by easy. unfold multiply_oriented. cbn [negb orb negate lo hi].
  rewrite (Bleb_correct 53 1024 k), (Bleb_correct 53 1024 zero k), (Bleb_correct 53 1024 zero (- k)%D), B2R_Bopp
    by now rewrite ?is_finite_Bopp.
  change (value zero) with 0. simpl bpow in *.
  case Rle_bool_spec; intros; rewrite Rle_bool_true by lra; cbn [hi]; destruct (zero <=? _)%D;
    apply bound; rewrite ?is_finite_Bopp, ?B2R_Bopp; assumption || lra.
Qed.

Lemma difference_close (a b : double) :
  finite a -> finite b -> -1 <= value a - value b <= 1 ->
  finite (add_down a (- b)) /\ value a - value b - 1e-6 <= value (add_down a (- b)) <= value a - value b.
Proof.
  intros first second ?. unfold add_down. rewrite Bopp_involutive, is_finite_Bopp, B2R_Bopp.
  destruct (add_up_finite (- a) b) as [bound close]; rewrite ?is_finite_Bopp, ?B2R_Bopp in *; try easy.
  destruct close as [fits ?]; [apply Rabs_le; lra |]. split; [easy |].
  destruct bound as [overflow | []]; [now rewrite overflow in fits | simpl bpow in *; lra].
Qed.

Lemma reduced_exp (x k : double) n :
  finite x -> exactly k (IZR n) -> -1078 <= IZR n <= 1078 -> - 0.347 <= value x - IZR n * head <= 0.347 ->
  contains (small_exp_minus_one (reduce x k)) (exp (value x - IZR n * ln 2) - 1).
Proof.
  intros fits integer range close. pose proof (head_product_exact k n integer range) as product.
  assert (0 <= ln 2 - head <= 2e-10) by (generalize ln2_digits; lra).
  assert (-3e-7 <= IZR n * (ln 2 - head) <= 3e-7) by nra.
  pose proof (multiply_contains _ _ _ _ (point_contains _ _ integer) ln2_tail_contains) as tail.
  assert (finite (lo (reduce x k)) /\ - 0.35 <= value (lo (reduce x k))) as [].
  { unfold reduce. rewrite (point_exactly _ _ product), (point_exactly x (value x)) by easy. cbn [subtract add negate lo hi].
    destruct integer, product, (tail_product_small k) as [real ?]; [easy | lra |].
    destruct tail as [_ [overflow | [_ ?]]]; [now rewrite overflow in real |].
    destruct (difference_close x (k * ln2_head)) as [first ?]; [easy.. | lra |].
    destruct (difference_close _ _ first real); [lra |]. split; [easy | lra]. }
  apply small_exp_minus_one_contains; [| assumption.. | lra].
  replace (_ - _) with (value x - IZR n * head - IZR n * (ln 2 - head)) by ring.
  apply subtract_contains, tail. clear - fits product. apply subtract_contains; now apply point_contains.
Qed.

Lemma one_contains : contains (point (whole 1)) 1.
Proof. now apply point_contains, whole_exactly. Qed.

Lemma exp_at_contains M (x : double) : huge M -> number x -> contains (exp_at x) (exp (reading M x)).
Proof.
  intros large real. destruct (whole_exactly 710) as [? top], (whole_exactly (-746)) as [? bottom]; try easy. unfold exp_at.
  destruct (less_spec large (whole 710) x) as [over | not_over]; auto using finite_not_nan.
  { rewrite (reading_finite M (whole _)), top in over by easy. split; [| now left].
    apply (below_exactly _ _ _ largest_exactly). eapply Rle_trans, exp_overflows; [| lra].
    rewrite (pow_powerRZ 2 1024), <- (bpow_powerRZ radix2). change (Z.of_nat 1024) with 1024%Z.
    generalize overflow_threshold (bpow_gt_0 radix2 971). lra. }
  rewrite (reading_finite M (whole _)), top in not_over by easy.
  destruct (less_spec large x (whole (-746))) as [under | not_under]; auto using finite_not_nan.
  { rewrite (reading_finite M (whole _)), bottom in under by easy. split; [right; split; [easy | left; apply exp_pos] |].
    eapply above_exactly; [now apply (power_exactly (-1074)) |]. rewrite bpow_powerRZ. apply exp_underflows. lra. }
  rewrite (reading_finite M (whole _)), bottom in not_under by easy.
  assert (fits : finite x).
  { apply (reading_inside M x real). generalize (huge_overflows large) (bpow_le radix2 10 1024 ltac:(easy)).
    change (two_to 10) with 1024. lra. }
  rewrite reading_finite in * by easy. destruct (multiple_chosen x fits) as (? & ? & ?); [lra |].
  cbv zeta. set (k := round_to_whole _) in *.
  replace (exp _) with ((1 + (exp (value x - IZR (Btrunc k) * ln 2) - 1)) * two_to (Btrunc k)).
  - apply times_power_of_two_contains, add_contains; [exact one_contains | now apply reduced_exp].
  - rewrite bpow_exp, Rplus_minus, <- exp_plus. f_equal. change (IZR radix2) with 2. ring.
Qed.

Lemma exp_monotone r s : r <= s -> exp r <= exp s.
Proof. intros [?%exp_increasing | ->]; lra. Qed.

Lemma exponential_contains x r : contains x r -> contains (exponential x) (exp r).
Proof.
  intros inside. unfold exponential. rewrite (contains_defined x r inside). cbn [negb].
  destruct (huge_exists r r) as (M & large & range & _).
  destruct (contains_reading M x r inside range) as (first & second & low & high).
  destruct (equal_spec large _ _ first second).
  - replace r with (reading M (lo x)) by lra. now apply exp_at_contains.
  - split; [eapply below_weaken, exp_monotone, low | eapply above_weaken, exp_monotone, high]; now apply exp_at_contains.
Qed.

Lemma exp_minus_one_at_contains M (x : double) : huge M -> number x -> contains (exp_minus_one_at x) (exp (reading M x) - 1).
Proof.
  intros large real. unfold exp_minus_one_at. destruct (_ <=? _)%D eqn:near.
  - assert (fits : finite x) by now destruct x. destruct (dyadic_exactly 53 0x16666666666666 (-54)) as [? size]; try easy.
    apply is_at_most in near; rewrite ?is_finite_Babs; try easy. unfold small in near. rewrite B2R_Babs, size in near.
    apply Rabs_le_inv in near. simpl bpow in near. rewrite reading_finite by easy.
    apply small_exp_minus_one_contains; [now apply point_contains | rewrite ?(point_exactly x (value x)) by easy..];
      cbn [lo]; easy || lra.
  - apply subtract_contains, one_contains. now apply exp_at_contains.
Qed.

Lemma exp_minus_one_contains x r : contains x r -> contains (exp_minus_one x) (exp r - 1).
Proof.
  intros inside. unfold exp_minus_one. rewrite (contains_defined x r inside).
  destruct (huge_exists r r) as (M & large & range & _).
  destruct (contains_reading M x r inside range) as (first & second & low%exp_monotone & high%exp_monotone).
  split; [eapply below_weaken | eapply above_weaken]; try (now apply (exp_minus_one_at_contains M)); lra.
Qed.
