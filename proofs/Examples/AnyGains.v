(** * X is more than the equilibrium, whatever the gains

    Theorem 3.2 only says that some gains exist, so it would be empty if X could shrink to the set
    point. On the road of Section 5 it cannot: a high enough power of x holds so few vehicles,
    against its height, that it meets (19). *)

From VslVerified Require Export Examples.PaperControl.

Definition power_profile (n : nat) (x : R) : R := 0.7 + x ^ S n / 10.

Lemma power_range n x : 0 <= x <= 1 -> 0 <= x ^ n <= 1.
Proof. intros on. split; [now apply pow_le | rewrite <- (pow1 n); now apply pow_incr]. Qed.

Lemma power_admissible n : C1_profile paper_road (power_profile n).
Proof.
  unfold power_profile. split; [| intros x on; pose proof (power_range (S n) x on); on_paper_road; lra].
  apply smooth_C1 with (fun x => INR (S n) * x ^ n / 10); [intros x; auto_derive; [easy | simpl; field] |].
  apply (derivative_continuous _ _ (Derive (fun x => INR (S n) * x ^ n / 10))). intros x _.
  apply derivative_of_is_derive, Derive_correct. now auto_derive.
Qed.

Lemma state_space_is_proper sigma gamma :
  0 <= gamma -> exists w, state_space paper_road sigma gamma w /\ 0 < deviation paper_road w.
Proof.
  intros sign. destruct (nfloor_ex _ (Rabs_pos (20 * sigma))) as [n high]. pose proof (Rle_abs (20 * sigma)).
  pose proof (pos_INR n).
  pose proof (proj1 (C1_profile_profile _ (power_admissible n))) as continuous.
  assert (moving : 0 < deviation paper_road (power_profile n)).
  { eapply Rlt_le_trans, (deviation_upper _ 1 continuous); unfold power_profile; rewrite ?pow1; on_paper_road; abs_bounds. }
  exists (power_profile n). split; [| easy].
  split; [apply power_admissible | split; [unfold power_profile; simpl; lra |]]. intros x on. unfold fixed_flow.
  rewrite (excess_by_primitive paper_regular _ (fun z => z * z ^ S n / 10 / (INR n + 2)) x continuous); [| | easy].
  - pose proof (power_range (S n) x on). eapply Rle_trans, paper_flux_rises; unfold power_profile in *; [| lra].
    assert (sigma / (INR n + 2) <= 0.05) by (apply Rle_div_l; lra). assert (0 <= gamma * x ^ 2) by nra.
    set (p := x ^ S n) in *. on_paper_road. assert (0 <= x * p <= p) by nra. nra.
  - intros z _. apply derivative_of_is_derive. unfold power_profile. on_paper_road.
    replace (_ - 0.7) with (z ^ S n / 10) by lra. auto_derive; [easy |].
    change (match n with O => 1 | _ => _ end) with (INR (S n)). rewrite S_INR. simpl. field. lra.
Qed.
