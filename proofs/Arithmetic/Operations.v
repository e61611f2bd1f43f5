(** * The interval operations contain their real results

    Each operator picks, by signs, the corners at which the real operation is least and greatest,
    and rounds them outward. *)

From VslVerified Require Export Arithmetic.Ends.

Lemma contains_reading M x r :
  contains x r -> - M < r < M -> number (lo x) /\ number (hi x) /\ reading M (lo x) <= r <= reading M (hi x).
Proof. intros [low high] ?. apply (below_reading M) in low; [apply (above_reading M) in high |]; tauto || lra. Qed.

Lemma contains_defined x r : contains x r -> is_defined x = true.
Proof.
  intros inside. destruct (huge_exists r r) as (M & large & range & _).
  destruct (contains_reading M x r inside range) as (? & ? & ?). unfold is_defined.
  destruct (at_most_spec large (lo x) (hi x)); easy || lra.
Qed.

Lemma point_exactly a r : exactly a r -> point a = between a a.
Proof. intros [fits _]. unfold point. now rewrite fits. Qed.

Lemma point_contains a r : exactly a r -> contains (point a) r.
Proof. intros same. rewrite (point_exactly a r same). split; eauto using below_exactly, above_exactly, Rle_refl. Qed.

Lemma negate_contains x r : contains x r -> contains (negate x) (- r).
Proof. intros []. split; [apply below_opposite; now rewrite Ropp_involutive | now apply below_mirror]. Qed.

Lemma add_contains x y r s : contains x r -> contains y s -> contains (add x y) (r + s).
Proof. intros [] []. split; [now apply add_down_below | now apply add_up_above]. Qed.

Lemma subtract_contains x y r s : contains x r -> contains y s -> contains (subtract x y) (r - s).
Proof. intros. now apply add_contains, negate_contains. Qed.

(** Where the first factor may be negative, its upper end must not be. [multiply] sees to that. *)
Lemma multiply_oriented_contains x y r s :
  contains x r -> contains y s -> above (hi x) 0 -> contains (multiply_oriented x y) (r * s).
Proof.
  intros first second reaches. destruct (huge_exists r s) as (M & large & ? & ?).
  apply (contains_reading M) in first as (? & ? & ?), second as (? & ? & ?); try easy.
  apply (above_reading M) in reaches as [_ ?]; [| lra].
  unfold multiply_oriented. destruct (at_most_spec large zero (lo x)); try easy; split; cbn [lo hi].
  - destruct (at_most_spec large zero (lo y)); try easy; rewrite reading_zero in *;
      (eapply below_weaken; [now apply (multiply_down_below large) | nra]).
  - destruct (at_most_spec large zero (hi y)); try easy; rewrite reading_zero in *;
      (eapply above_weaken; [now apply (multiply_up_above large) | nra]).
  - eapply below_weaken; [apply smaller_below; now apply (multiply_down_below large) |]. rewrite reading_zero in *.
    destruct (Rle_dec 0 s); [eapply Rle_trans; [apply Rmin_l |] | eapply Rle_trans; [apply Rmin_r |]]; nra.
  - eapply above_weaken; [apply larger_above; now apply (multiply_up_above large) |]. rewrite reading_zero in *.
    destruct (Rle_dec 0 s); [eapply Rle_trans, Rmax_r | eapply Rle_trans, Rmax_l]; nra.
Qed.

Lemma above_sign a r : above a r -> (a <=? zero)%D = false -> above a 0.
Proof.
  intros [-> | [fits _]]; [easy |]. rewrite Bleb_correct by easy. case Rle_bool_spec; [easy |].
  intros ?%Rlt_le _. now right.
Qed.

Lemma above_nonpositive a r : above a r -> (a <=? zero)%D = true -> r <= 0.
Proof. intros [-> | [fits ?]]; [easy |]. intros sign%is_at_most; try easy. now apply Rle_trans with (value a). Qed.

Lemma below_nonnegative a r : below a r -> (zero <=? a)%D = true -> finite a /\ 0 <= value a <= r.
Proof. intros [-> | [fits ?]]; [easy |]. now intros sign%is_at_most. Qed.

Lemma multiply_contains x y r s : contains x r -> contains y s -> contains (multiply x y) (r * s).
Proof.
  intros first second. unfold multiply. rewrite (contains_defined x r), (contains_defined y s) by easy. cbn [negb orb].
  destruct (hi x <=? zero)%D eqn:sign.
  - rewrite <- Rmult_opp_opp. apply multiply_oriented_contains; auto using negate_contains.
    apply above_weaken with (- r); [now apply negate_contains |]. pose proof (above_nonpositive _ _ (proj2 first) sign). lra.
  - apply multiply_oriented_contains; auto. now apply (above_sign _ r (proj2 first)).
Qed.

Lemma divide_oriented_contains x y r s :
  contains x r -> contains y s -> (zero <? lo y)%D = true -> contains (divide_oriented x y) (r / s).
Proof.
  intros first second sign. unfold divide_oriented. rewrite sign, (contains_defined x r first). cbn [negb orb].
  destruct (huge_exists r s) as (M & large & ? & ?).
  apply (contains_reading M) in first as (? & ? & ?), second as (? & ? & ?); try easy.
  destruct (less_spec large zero (lo y)); try easy. rewrite reading_zero in *.
  assert (finite (lo y)) by (apply (reading_inside M); [easy | lra]).
  assert (0 < / reading M (hi y) <= / s /\ / s <= / reading M (lo y))
    by (repeat split; [apply Rinv_0_lt_compat | apply Rinv_le..]; lra).
  split; cbn [lo hi].
  - destruct (at_most_spec large zero (lo x)); try easy; rewrite reading_zero in *;
      (eapply below_weaken; [apply (divide_down_below large); auto; try lra | unfold Rdiv; nra]).
    left. apply (reading_inside M); [easy | lra].
  - destruct (at_most_spec large zero (hi x)); try easy; rewrite reading_zero in *;
      (eapply above_weaken; [apply (divide_up_above large); auto; try lra | unfold Rdiv; nra]).
    left. apply (reading_inside M); [easy | lra].
Qed.

Lemma zero_position y s :
  contains y s -> contains y 0 <-> (hi y <? zero)%D = false /\ (zero <? lo y)%D = false.
Proof.
  unfold contains. intros [[-> | [low _]] [-> | [high _]]];
    rewrite ?(Bltb_correct 53 1024 (hi y)), ?(Bltb_correct 53 1024 _ (lo y)) by easy;
    repeat case Rlt_bool_spec; change (value zero) with 0; unfold above, below; intros;
    (split; [intros [[low' | []] [high' | []]]; try rewrite low' in *; try rewrite high' in *; easy || lra
           | intros []; easy || tauto]).
Qed.

Lemma divide_contains x y r s : contains x r -> contains y s -> ~ contains y 0 -> contains (divide x y) (r / s).
Proof.
  intros first second apart. assert (s <> 0) by now intros ->. rewrite (zero_position y s second) in apart. unfold divide.
  destruct (hi y <? zero)%D eqn:sign.
  - replace (r / s) with (- r / - s) by now field. apply divide_oriented_contains; auto using negate_contains.
    cbn [negate lo]. now destruct (hi y) as [| [] | | []].
  - apply divide_oriented_contains; auto. destruct (zero <? lo y)%D; tauto.
Qed.

Lemma divide_undefined x y : contains y 0 -> divide x y = undefined.
Proof.
  intros inside. unfold divide, divide_oriented. now destruct (proj1 (zero_position y 0 inside) inside) as [-> ->].
Qed.

Lemma square_root_contains x r :
  contains x r -> (forall s, contains x s -> 0 <= s) -> contains (square_root x) (sqrt r).
Proof.
  intros [low high] domain. unfold square_root.
  assert (sign : (zero <=? lo x)%D = true).
  { destruct low as [unbounded | [fits ?]].
    - assert (0 <= Rmin r (-1)); [| pose proof (Rmin_r r (-1)); lra].
      apply domain. split; [now left | apply (above_weaken _ _ _ high), Rmin_l].
    - rewrite Bleb_correct by easy. apply Rle_bool_true, domain.
      split; [right; auto using Rle_refl | now apply (above_weaken _ _ _ high)]. }
  rewrite sign. destruct (below_nonnegative _ _ low sign) as (? & ? & ?). split; cbn [lo hi].
  - eapply below_weaken; [now apply sqrt_finite | now apply sqrt_le_1_alt].
  - destruct high as [-> | []]; [now left |]. eapply above_weaken; [apply sqrt_finite; [easy | lra] | now apply sqrt_le_1_alt].
Qed.

Lemma square_root_undefined x r : contains x r -> r < 0 -> square_root x = undefined.
Proof.
  intros [low _] ?. unfold square_root. destruct (zero <=? lo x)%D eqn:sign; [| easy].
  destruct (below_nonnegative _ _ low sign). lra.
Qed.

Lemma absolute_contains x r : contains x r -> contains (absolute x) (Rabs r).
Proof.
  intros inside. pose proof inside as [low high]. unfold absolute. destruct (zero <=? lo x)%D eqn:positive.
  { destruct (below_nonnegative _ _ low positive). now rewrite Rabs_pos_eq by lra. }
  destruct (hi x <=? zero)%D eqn:negative.
  { rewrite Rabs_left1 by now apply (above_nonpositive (hi x)). now apply negate_contains. }
  rewrite (contains_defined x r inside). split; [right; split; [easy | apply Rabs_pos] |].
  apply below_mirror in low. apply (above_weaken _ _ _ (larger_above _ _ _ _ low high)).
  generalize (Rmax_l (- r) r) (Rmax_r (- r) r). intros. abs_bounds.
Qed.

Lemma square_contains x r : contains x r -> contains (square x) (r * r).
Proof.
  intros ?%absolute_contains. replace (r * r) with (Rabs r * Rabs r) by (split_Rabs; ring). now apply multiply_contains.
Qed.

Lemma around_contains (centre radius : double) r :
  finite centre -> above radius (Rabs (r - value centre)) -> contains (around centre radius) r.
Proof.
  intros fits bound. unfold around. rewrite fits. replace (zero <=? radius)%D with true.
  - replace r with (value centre + (r - value centre)) by ring.
    apply (add_contains (between centre centre) (between (- radius) radius)); split; cbn [lo hi];
      [right; auto using Rle_refl.. | apply below_opposite |]; apply (above_weaken _ _ _ bound); abs_bounds.
  - destruct bound as [-> | []]; [easy |]. rewrite Bleb_correct, Rle_bool_true; try easy.
    change (value zero) with 0. abs_bounds.
Qed.

Lemma scale_contains rounds : forall x k r,
  (Z.abs k < 1000 * Z.of_nat rounds)%Z -> contains x r -> contains (scale rounds x k) (r * two_to k).
Proof.
  induction rounds as [| rounds rest]; intros x k r enough inside; [lia |]. cbn [scale].
  set (step := Z.max _ _). assert (scaled : contains (multiply x (point (dyadic 1 step))) (r * two_to step))
    by (apply multiply_contains, point_contains, power_exactly; [easy | lia]).
  destruct (Z.eqb_spec (k - step) 0); [now replace k with step by lia |].
  replace (r * two_to k) with (r * two_to step * two_to (k - step)); [apply rest; [lia | easy] |].
  now rewrite Rmult_assoc, <- bpow_plus, Zplus_minus.
Qed.

Lemma times_power_of_two_contains x k r : contains x r -> contains (times_power_of_two x k) (r * two_to k).
Proof. apply scale_contains. Z.div_mod_to_equations. lia. Qed.

Lemma undefined_operand x :
  add undefined x = undefined /\ add x undefined = undefined /\
  subtract undefined x = undefined /\ subtract x undefined = undefined /\
  multiply undefined x = undefined /\ multiply x undefined = undefined /\
  divide undefined x = undefined /\ divide x undefined = undefined.
Proof.
  destruct x as [a b]. repeat split; try (now destruct a, b); unfold multiply, divide, divide_oriented.
  - now rewrite orb_true_r.
  - rewrite !orb_true_r. now destruct (_ <? _)%D.
Qed.

Lemma scale_undefined rounds : forall k, scale rounds undefined k = undefined.
Proof. induction rounds as [| rounds rest]; intros k; [easy |]. cbn [scale]. now destruct (_ =? _)%Z. Qed.
