(** * A queue before a lane drop

    The flux has a corner and vanishes at the jam density, the profile jumps twice, and the two
    sections carry different flows at their set points. *)

From VslVerified Require Export Corridor.Stability.

Lemma lane_drop_regular : regular_corridor lane_drop.
Proof. split; simpl; [lra |]. intros start s [[= <- _] | []]. lra. Qed.

Lemma triangular_range jam target : 200 < jam -> 30 <= target <= 200 -> flowing_range (triangular_section jam target) 30 200.
Proof.
  intros ? ?. split; simpl; [lra.. | | intros; apply Rmin_pos; lra].
  apply lipschitz_continuous with 100. intros u v _ _. unfold Rmin. do 2 destruct Rle_dec; abs_bounds.
Qed.

Lemma lane_drop_ranges s : In s (sections lane_drop) -> flowing_range s 30 200 /\ 40 <= section_set_point s <= 45.
Proof. intros [<- | [<- | []]]; (split; [apply triangular_range | simpl]); lra. Qed.

Lemma queue_range x : 30 <= queue_profile x <= 200.
Proof. unfold queue_profile. simpl. repeat destruct Rlt_dec; lra. Qed.

Lemma queue_flowing : flowing_profile lane_drop queue_profile.
Proof.
  split.
  - apply (piecewise_steps (fun v => v)); simpl; [lra |]. intros start s [[= <- _] | [[= <- _] | []]]; lra.
  - intros s [? _]%lane_drop_ranges. exists 30, 200. auto using queue_range.
Qed.

Lemma lane_drop_gain : corridor_free_gain lane_drop 0.003.
Proof.
  split; [lra |]. enough (Rabs (integral 0 5 (fun x => set_point_at lane_drop x)) <= (5 - 0) * 45)
    by (cbn [corridor_length lane_drop]; abs_bounds).
  apply abs_RInt_le_const; [lra | apply (piecewise_integrable _ _ _ _ _ (set_points_piecewise lane_drop_regular)); simpl; lra |].
  intros x _. destruct (lane_drop_ranges _ (section_at_listed x)). abs_bounds.
Qed.

Lemma queue_deviation : corridor_deviation lane_drop queue_profile <= 160.
Proof.
  apply supremum_least; [simpl; lra |]. intros x _. destruct (lane_drop_ranges _ (section_at_listed x)).
  pose proof (queue_range x). abs_bounds.
Qed.

Lemma lane_drop_flows x : set_point_flow lane_drop x = if Rlt_dec x 3.5 then 4500 else 4000.
Proof. unfold set_point_flow, section_at. simpl. destruct Rlt_dec; simpl; rewrite Rmin_left; lra. Qed.

Lemma lane_drop_least_flow : min_on 0 5 (set_point_flow lane_drop) = 4000.
Proof. rewrite (min_on_at _ _ _ 4); [| lra | intros x _]; rewrite !lane_drop_flows; repeat destruct Rlt_dec; lra. Qed.
