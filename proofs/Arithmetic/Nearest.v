(** * Rounding to nearest

    Flocq describes each operation on finite doubles by a formula of its own. Here they all take
    one form, [nearest]: the result is the rounded real result, or the infinity on its side. *)

From Coq Require Export Lia Lra.
From VslVerified Require Export Arithmetic.Definitions.

Notation exponents := (FLT_exp (-1074) 53).
Notation format := (generic_format radix2 exponents).
Notation rounded := (round radix2 exponents ZnearestE).
Notation two_to := (bpow radix2).
Notation finite a := (@is_finite 53 1024 a%D = true).
Notation value a := (@B2R 53 1024 a%D).

Ltac abs_bounds := split_Rabs; lra.

Definition exactly (a : double) (r : R) : Prop := finite a /\ value a = r.

Inductive nearest (z : double) (r : R) : Prop :=
| in_range : finite z -> value z = rounded r -> (Bsign z = true -> r <= 0) -> nearest z r
| overflows_up : z = infinity -> two_to 1024 <= rounded r -> nearest z r
| overflows_down : z = B754_infinity true -> rounded r <= - two_to 1024 -> nearest z r.

Lemma value_format (a : double) : format (value a).
Proof. apply (generic_format_B2R 53 1024). Qed.

Lemma rounded_le r s : r <= s -> rounded r <= rounded s.
Proof. apply round_le; auto with typeclass_instances. Qed.

Lemma rounded_format r : format r -> rounded r = r.
Proof. apply round_generic; auto with typeclass_instances. Qed.

Lemma rounded_zero : rounded 0 = 0.
Proof. apply rounded_format, generic_format_0. Qed.

Lemma power_format e : (-1074 <= e)%Z -> format (two_to e).
Proof. intros. now apply generic_format_FLT_bpow. Qed.

Lemma rounded_within r e : (-1074 <= e)%Z -> Rabs r <= two_to e -> Rabs (rounded r) <= two_to e.
Proof. intros. apply abs_round_le_generic; auto using power_format with typeclass_instances. Qed.

Lemma rounding_error r e : (-1000 <= e)%Z -> Rabs r <= two_to e -> Rabs (rounded r - r) <= two_to (e - 54).
Proof.
  intros normal [inside | edge].
  - destruct (Req_dec r 0) as [-> | nonzero]; [rewrite rounded_zero, Rminus_0_r, Rabs_R0; apply bpow_ge_0 |].
    eapply Rle_trans; [apply error_le_half_ulp; auto with typeclass_instances |].
    rewrite ulp_neq_0 by easy. change (/ 2) with (two_to (-1)). rewrite <- bpow_plus. apply bpow_le.
    pose proof (mag_le_bpow radix2 r e nonzero inside). unfold cexp, FLT_exp. lia.
  - rewrite rounded_format, Rminus_eq_0, Rabs_R0; [apply bpow_ge_0 |].
    apply generic_format_abs_inv. rewrite edge. apply power_format. lia.
Qed.

Lemma sign_value (a : double) : if Bsign a then value a <= 0 else 0 <= value a.
Proof. destruct a as [[] | [] | | [] m e ?]; simpl; try lra; [now apply F2R_le_0 | now apply F2R_ge_0]. Qed.

(** The shape that Flocq's theorems share. *)
Lemma nearest_intro (z : double) r (sign : bool) :
  (Rlt_bool (Rabs (rounded r)) (two_to 1024) = true -> value z = rounded r /\ finite z /\ (Bsign z = true -> r <= 0)) ->
  (Rlt_bool (Rabs (rounded r)) (two_to 1024) = false ->
     B2SF z = binary_overflow 53 1024 mode_NE sign /\ if sign then r <= 0 else 0 <= r) ->
  nearest z r.
Proof.
  destruct Rlt_bool_spec with (Rabs (rounded r)) (two_to 1024); [intros fits _; apply in_range; now apply fits |].
  intros _ [same side]; [easy |]. destruct z; inversion same; subst.
  destruct sign; [apply overflows_down | apply overflows_up]; try easy;
    apply rounded_le in side; rewrite rounded_zero in side; abs_bounds.
Qed.

Ltac by_flocq correct sign :=
  apply nearest_intro with sign; intros range; generalize correct; cbv zeta;
  change (round radix2 (SpecFloat.fexp 53 1024) (round_mode mode_NE)) with rounded; rewrite range.

Lemma finite_not_nan (a : double) : finite a -> is_nan a = false.
Proof. now destruct a. Qed.

Lemma plus_nearest (a b : double) : finite a -> finite b -> nearest (a + b) (value a + value b).
Proof.
  intros first second. by_flocq (Bplus_correct 53 1024 _ _ mode_NE a b first second) (Bsign a).
  - intros (? & ? & ->). repeat split; try easy. destruct Rcompare_spec with (value a + value b) 0; easy || lra.
  - intros [? same]. split; [easy |]. generalize (sign_value a) (sign_value b). rewrite <- same. destruct Bsign; lra.
Qed.

Lemma minus_nearest (a b : double) : finite a -> finite b -> nearest (a - b) (value a - value b).
Proof.
  intros first second. replace (a - b)%D with (a + - b)%D by now destruct a, b.
  unfold Rminus. rewrite <- B2R_Bopp. apply plus_nearest; now rewrite ?is_finite_Bopp.
Qed.

Lemma times_nearest (a b : double) : finite a -> finite b -> nearest (a * b) (value a * value b).
Proof.
  intros first second.
  assert (side : if xorb (Bsign a) (Bsign b) then value a * value b <= 0 else 0 <= value a * value b)
    by (generalize (sign_value a) (sign_value b); destruct (Bsign a), (Bsign b); simpl; nra).
  by_flocq (Bmult_correct 53 1024 _ _ mode_NE a b) (xorb (Bsign a) (Bsign b)); [| easy].
  rewrite first, second. intros (? & fits & ->); [| now apply finite_not_nan]. repeat split; try easy. now destruct xorb.
Qed.

Lemma over_nearest (a b : double) : finite a -> 0 < value b -> nearest (a / b) (value a / value b).
Proof.
  intros first positive. pose proof (Rinv_0_lt_compat _ positive).
  assert (side : if xorb (Bsign a) (Bsign b) then value a / value b <= 0 else 0 <= value a / value b)
    by (generalize (sign_value a) (sign_value b); destruct (Bsign a), (Bsign b); simpl; nra).
  by_flocq (Bdiv_correct 53 1024 _ _ mode_NE a b ltac:(lra)) (xorb (Bsign a) (Bsign b)); [| easy].
  rewrite first. intros (? & fits & sign). rewrite sign by now apply finite_not_nan.
  repeat split; try easy. now destruct xorb.
Qed.

Lemma fma_nearest (a b c : double) :
  finite a -> finite b -> finite c -> nearest (fma a b c) (value a * value b + value c).
Proof.
  intros first second third. unfold fma.
  by_flocq (Bfma_correct 53 1024 _ _ mode_NE a b c first second third) (Rlt_bool (value a * value b + value c) 0).
  - intros (? & ? & ->). repeat split; try easy.
    destruct Rcompare_spec with (value a * value b + value c) 0; easy || lra.
  - split; [easy |]. destruct Rlt_bool_spec with (value a * value b + value c) 0; lra.
Qed.

Lemma root_exactly (a : double) : finite a -> 0 <= value a -> exactly (root a) (rounded (sqrt (value a))).
Proof.
  intros fits sign. destruct (Bsqrt_correct 53 1024 _ _ mode_NE a) as (correct & range & _). split; [| exact correct].
  unfold root. rewrite range. destruct a as [| | | [] m e ?]; try easy.
  destruct (Rle_not_lt _ _ sign). now apply F2R_lt_0.
Qed.

Lemma nearest_finite z r : nearest z r -> Rabs (rounded r) < two_to 1024 -> exactly z (rounded r).
Proof. intros [] ?; [easy | exfalso; abs_bounds..]. Qed.

Lemma nearest_within z r e : nearest z r -> (-1074 <= e < 1024)%Z -> Rabs r <= two_to e -> exactly z (rounded r).
Proof.
  intros near [? ?] ?. apply (nearest_finite _ _ near), Rle_lt_trans with (two_to e);
    auto using rounded_within, bpow_lt.
Qed.

Lemma dyadic_format m e : (Z.abs m < 2 ^ 53)%Z -> (-1074 <= e)%Z -> format (IZR m * two_to e).
Proof. intros. apply generic_format_FLT. now exists (Float radix2 m e). Qed.

Lemma dyadic_exactly digits m e :
  (Z.abs m < 2 ^ digits)%Z -> (0 <= digits <= 53)%Z -> (-1074 <= e <= 1024 - digits)%Z ->
  exactly (dyadic m e) (IZR m * two_to e).
Proof.
  intros short ? ?. generalize (binary_normalize_correct 53 1024 _ _ mode_NE m e false). cbv zeta.
  change (round _ _ _ _) with (rounded (IZR m * two_to e)). rewrite rounded_format, Rlt_bool_true; [easy | |].
  - apply (F2R_lt_bpow radix2 (Float radix2 m e)). cbn [Fexp].
    apply (Z.lt_le_trans _ _ _ short), (Z.pow_le_mono_r 2); lia.
  - apply dyadic_format; [apply (Z.lt_le_trans _ _ _ short), Z.pow_le_mono_r |]; lia.
Qed.

Lemma whole_exactly n : (Z.abs n < 2 ^ 53)%Z -> exactly (whole n) (IZR n).
Proof. intros. rewrite <- (Rmult_1_r (IZR n)). now apply (dyadic_exactly 53 n 0). Qed.

Lemma power_exactly e : (-1074 <= e <= 1023)%Z -> exactly (dyadic 1 e) (two_to e).
Proof. intros. rewrite <- (Rmult_1_l (two_to e)). now apply (dyadic_exactly 1 1 e). Qed.

(** Every finite double is within this many steps of 2^971. *)
Lemma value_range (a : double) : Rabs (value a) <= 9007199254740991 * two_to 971.
Proof.
  eapply Rle_trans; [apply abs_B2R_le_emax_minus_prec; easy |].
  rewrite (bpow_plus radix2 53 971 : two_to 1024 = 9007199254740992 * _). change (1024 - 53)%Z with 971%Z. lra.
Qed.

Lemma overflow_threshold : two_to 1024 = 9007199254740992 * two_to 971.
Proof. exact (bpow_plus radix2 53 971). Qed.

Lemma largest_exactly : exactly largest (9007199254740991 * two_to 971).
Proof. now apply (dyadic_exactly 53). Qed.

Lemma is_at_most (a b : double) : finite a -> finite b -> (a <=? b)%D = true -> value a <= value b.
Proof. intros ? ?. rewrite Bleb_correct by easy. now case Rle_bool_spec. Qed.

Lemma is_zero (a : double) : (a =? zero)%D = true -> exactly a 0.
Proof. now destruct a as [| [] | | []]. Qed.
