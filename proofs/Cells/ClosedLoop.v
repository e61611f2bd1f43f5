(** Every state of the closed loop is the initial deviation times one factor in [0, 1]. The rest follows from that. *)
From Coq Require Import Reals Lra Lia.
From VslVerified.Cells Require Import Definitions Sequences.
Open Scope R_scope.

Section ClosedLoop.
  Variables (road : cell_road) (k dt m : R) (rho0 : nat -> R).
  Hypothesis given : admissible road k dt rho0 m.

  Notation star := (set_point road).
  Notation W := (weight road k).
  Notation P := (bottleneck road k).
  Notation D := (demand_before road).
  Notation state := (closed_loop road k dt rho0).

  Definition scaled (a : R) (rho : nat -> R) : Prop :=
    0 <= a <= 1 /\ forall i, is_cell road i -> rho i - star i = a * (rho0 i - star i).

  Section OneState.
    Variables (a : R) (rho : nat -> R).
    Hypothesis is_scaled : scaled a rho.

    Lemma scaled_between i : is_cell road i -> between (rho0 i) (star i) (rho i).
    Proof.
      intros Hi. destruct is_scaled as [Ha E]. specialize (E i Hi).
      destruct (Rle_dec (rho0 i) (star i)); [left | right]; nra.
    Qed.

    Lemma weight_positive j : is_face road j -> 0 < W rho j.
    Proof.
      intros Hj. destruct given. unfold weight.
      enough (- total (fun i => width road i * star i) (cells road) <= total (fun i => width road i * (rho i - star i)) j) by nra.
      apply total_above; [exact Hj|]. intros i Hi.
      specialize (width_positive i Hi). specialize (set_point_positive i Hi). specialize (initial_positive i Hi).
      assert (0 < rho i) by (destruct (scaled_between i Hi); lra).
      nra.
    Qed.

    Lemma weight_scales j : is_face road j -> W rho j = 1 + a * (W rho0 j - 1).
    Proof.
      intros Hj. unfold weight. rewrite (total_scales _ (fun i => width road i * (rho0 i - star i)) a); [ring|].
      intros i Hi. rewrite (proj2 is_scaled); [ring | unfold is_cell, is_face in *; lia].
    Qed.

    Lemma faces_flow j : is_face road j -> m <= D rho j /\ m <= supply_after road rho j.
    Proof.
      intros Hj. destruct given. unfold is_face in Hj. split.
      - destruct j; simpl; [tauto|]. apply cells_flow; [|apply scaled_between]; unfold is_cell; lia.
      - unfold supply_after. destruct (Nat.ltb_spec j (cells road)); [|tauto].
        apply cells_flow; [|apply scaled_between]; unfold is_cell; lia.
    Qed.

    Lemma bottleneck_attained : exists j, is_face road j /\ m <= P rho * W rho j.
    Proof.
      destruct (least_attained (fun j => Rmin (D rho j) (supply_after road rho j) / W rho j) (cells road)) as [j [Hj E]].
      exists j. split; [exact Hj|]. unfold bottleneck. rewrite E.
      assert (Hw := weight_positive j Hj). unfold Rdiv. rewrite Rmult_assoc, Rinv_l, Rmult_1_r by lra.
      apply Rmin_glb; apply faces_flow, Hj.
    Qed.

    Lemma bottleneck_positive : 0 < P rho.
    Proof.
      destruct bottleneck_attained as [j [Hj H]]. assert (Hw := weight_positive j Hj). destruct given. nra.
    Qed.

    Lemma flow_fits j : is_face road j -> P rho * W rho j <= D rho j /\ P rho * W rho j <= supply_after road rho j.
    Proof.
      intros Hj. assert (Hw := weight_positive j Hj).
      assert (H : P rho <= Rmin (D rho j) (supply_after road rho j) / W rho j).
      { apply (least_below (fun j => Rmin (D rho j) (supply_after road rho j) / W rho j)), Hj. }
      apply (Rmult_le_compat_r (W rho j)) in H; [|lra].
      unfold Rdiv in H. rewrite Rmult_assoc, Rinv_l, Rmult_1_r in H by lra.
      split; eapply Rle_trans; try exact H; [apply Rmin_l | apply Rmin_r].
    Qed.

    Lemma limited_demand j : is_face road j -> cell_law road k rho j * D rho j = P rho * W rho j.
    Proof. intros Hj. destruct (faces_flow j Hj), given. unfold cell_law. field. lra. Qed.

    Lemma control_in_range j : is_face road j -> 0 < cell_law road k rho j <= 1.
    Proof.
      intros Hj. assert (E := limited_demand j Hj).
      assert (0 < P rho * W rho j) by (apply Rmult_lt_0_compat; [apply bottleneck_positive | apply weight_positive, Hj]).
      destruct (flow_fits j Hj) as [Hfits _]. assert (0 < D rho j) by lra. split; nra.
    Qed.

    Lemma flow_is_prescribed j : is_face road j -> face_flow road (cell_law road k rho) rho j = P rho * W rho j.
    Proof. intros Hj. unfold face_flow. rewrite limited_demand by exact Hj. apply Rmin_left, flow_fits, Hj. Qed.

    Lemma step_is_exact i : is_cell road i ->
      model_step road dt (cell_law road k rho) rho i - star i = (1 - k * P rho * dt) * (rho i - star i).
    Proof.
      intros Hi. destruct given. specialize (width_positive i Hi). unfold model_step, is_cell in *.
      rewrite !flow_is_prescribed by (unfold is_face; lia).
      destruct i; [lia|]. unfold weight. simpl. field. lra.
    Qed.

    Lemma factor_in_range : 0 <= 1 - k * P rho * dt < 1.
    Proof.
      destruct (flow_fits O (Nat.le_0_l _)) as [H _]. unfold weight in H. simpl in H.
      assert (Hp := bottleneck_positive). destruct given.
      assert (0 < k * dt) by nra. assert (P rho <= arrivals road) by lra. split; nra.
    Qed.

    Lemma bottleneck_floor M : (forall j, is_face road j -> W rho0 j <= M) -> 0 < m / M <= P rho.
    Proof.
      intros HM. destruct bottleneck_attained as [j [Hj H]].
      assert (H1 := HM O (Nat.le_0_l _)). unfold weight in H1. simpl in H1.
      assert (W rho j <= M). { rewrite weight_scales by exact Hj. specialize (HM j Hj). destruct is_scaled as [Ha _]. nra. }
      assert (Hp := bottleneck_positive). destruct given.
      split; [apply Rdiv_lt_0_compat; lra|].
      apply (Rmult_le_reg_r M); [lra|]. replace (m / M * M) with m by (field; lra). nra.
    Qed.
  End OneState.

  Lemma state_is_scaled n : exists a, scaled a (state n).
  Proof.
    induction n as [|n [a H]].
    - exists 1. split; [lra | intros; simpl; ring].
    - exists ((1 - k * P (state n) * dt) * a). assert (F := factor_in_range a _ H). split.
      + destruct H as [Ha _]. nra.
      + intros i Hi. simpl. rewrite (step_is_exact a _ H i Hi), (proj2 H i Hi). ring.
  Qed.

  Lemma decay M : (forall j, is_face road j -> W rho0 j <= M) ->
    let q := 1 - k * (m / M) * dt in
    0 <= q < 1 /\ forall n i, is_cell road i -> Rabs (state n i - star i) <= q ^ n * Rabs (rho0 i - star i).
  Proof.
    intros HM q.
    assert (F : forall n, 0 <= 1 - k * P (state n) * dt <= q /\ q < 1).
    { intros n. destruct (state_is_scaled n) as [a H].
      destruct (factor_in_range a _ H), (bottleneck_floor a _ H M HM), given.
      assert (0 < k * dt) by nra. unfold q. repeat split; nra. }
    split; [specialize (F O); lra|].
    intros n i Hi. induction n as [|n IH]; simpl; [lra|].
    destruct (state_is_scaled n) as [a H]. specialize (F n).
    rewrite (step_is_exact a _ H i Hi), Rabs_mult, Rabs_pos_eq, (Rmult_assoc q) by lra.
    apply Rmult_le_compat; [lra | apply Rabs_pos | lra | exact IH].
  Qed.

  Lemma density_converges i : is_cell road i -> Un_cv (fun n => state n i) (star i).
  Proof.
    intros Hi. destruct (decay (- least (fun j => - W rho0 j) (cells road))) as [Hq H].
    - intros j Hj. assert (B := least_below (fun j => - W rho0 j) _ _ Hj). simpl in B. lra.
    - eapply cv_geometric; [exact Hq | apply Rabs_pos | intros n; apply H, Hi].
  Qed.

  Lemma weight_converges j : is_face road j -> Un_cv (fun n => W (state n) j) 1.
  Proof.
    intros Hj. replace 1 with (1 + k * 0) by ring.
    apply CV_plus; [apply cv_const|]. apply CV_mult; [apply cv_const|].
    apply (cv_total_zero (fun n i => width road i * (state n i - star i))). intros i Hi.
    replace 0 with (width road i * (star i - star i)) by ring.
    apply CV_mult; [apply cv_const|]. apply CV_minus; [|apply cv_const].
    apply density_converges. unfold is_cell, is_face in *. lia.
  Qed.

  Hypothesis continuous : continuous_at_set_points road.

  Lemma demand_converges j : is_face road j -> Un_cv (fun n => D (state n) j) (D star j).
  Proof.
    intros Hj. destruct j; simpl; [apply cv_const|].
    assert (Hi : is_cell road (S j)) by (unfold is_cell, is_face in *; lia).
    apply continuity_seq; [apply continuous, Hi | apply density_converges, Hi].
  Qed.

  Lemma supply_converges j : Un_cv (fun n => supply_after road (state n) j) (supply_after road star j).
  Proof.
    unfold supply_after. destruct (Nat.ltb_spec j (cells road)); [|apply cv_const].
    assert (Hi : is_cell road (S j)) by (unfold is_cell; lia).
    apply continuity_seq; [apply continuous, Hi | apply density_converges, Hi].
  Qed.

  Lemma bottleneck_converges : Un_cv (fun n => P (state n)) (steady_flow road).
  Proof.
    apply (cv_least (fun n j => Rmin (D (state n) j) (supply_after road (state n) j) / W (state n) j)). intros j Hj.
    replace (Rmin (D star j) (supply_after road star j)) with (Rmin (D star j) (supply_after road star j) / 1) by field.
    apply cv_div; [|apply weight_converges, Hj | lra].
    apply cv_min; [apply demand_converges, Hj | apply supply_converges].
  Qed.

  Lemma control_converges j : is_face road j ->
    let u := fun n => cell_law road k (state n) j in
    Un_cv u (steady_flow road / D star j) /\ (Un_cv u 1 <-> D star j = steady_flow road).
  Proof.
    intros Hj u.
    assert (Hstar : scaled 0 star) by (split; [lra | intros; ring]).
    assert (Hd : 0 < D star j) by (destruct (faces_flow 0 star Hstar j Hj), given; lra).
    assert (Hu : Un_cv u (steady_flow road / D star j)).
    { apply cv_div; [|apply demand_converges, Hj | lra].
      rewrite <- (Rmult_1_r (steady_flow road)). apply CV_mult; [apply bottleneck_converges | apply weight_converges, Hj]. }
    split; [exact Hu|]. split; intros H.
    - rewrite <- (Rmult_1_l (D star j)), (UL_sequence u _ _ H Hu). field. lra.
    - replace 1 with (steady_flow road / D star j); [exact Hu|]. rewrite <- H. field. lra.
  Qed.
End ClosedLoop.
