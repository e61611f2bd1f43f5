(** The road [two_cells] meets the hypotheses, with k = 1/2 and a time step of 1/2. *)
From Coq Require Import Reals Lra Lia.
From VslVerified.Cells Require Import Definitions.
Open Scope R_scope.

Lemma two_cells_admissible : admissible two_cells (1 / 2) (1 / 2) two_cells_jam (1 / 4).
Proof.
  split; unfold is_cell, two_cells_jam; simpl; try (intros; lra).
  - intros i Hi. apply lt_0_INR. lia.
  - intros i _. destruct (i =? 1)%nat; lra.
  - intros i r _ H. destruct (i =? 1)%nat, H; split; apply Rmin_glb; lra.
Qed.

Lemma two_cells_continuous : continuous_at_set_points two_cells.
Proof.
  intros i _. simpl. split.
  - apply (continuity_pt_locally_ext (fun r => r) _ (1 / 4)); [lra | | reg].
    intros r H. apply Rabs_def2 in H. rewrite Rmin_left; lra.
  - apply (continuity_pt_locally_ext (fun _ => 1) _ (1 / 4)); [lra | | reg].
    intros r H. apply Rabs_def2 in H. rewrite Rmin_left; lra.
Qed.

Lemma two_cells_weights j : is_face two_cells j -> weight two_cells (1 / 2) two_cells_jam j <= 15 / 8.
Proof.
  unfold is_face, weight, two_cells_jam. simpl. intros Hj. destruct j as [|[|[|j]]]; simpl; try lra. lia.
Qed.

Lemma two_cells_balanced j : demand_before two_cells (set_point two_cells) j = steady_flow two_cells.
Proof.
  unfold steady_flow, supply_after. simpl.
  rewrite (Rmin_left 1 (2 - 1 / 2)), !(Rmin_left (1 / 2) 1), !(Rmin_left (1 / 2) (1 / 2)) by lra.
  destruct j; simpl; [|rewrite Rmin_left]; lra.
Qed.
