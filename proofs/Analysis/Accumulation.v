(** * Quantities that accumulate at a rate which is only integrable

    The integral form of (1) says no more than this of the vehicles on a stretch. It is enough to
    solve the linear equation n' = - p n. *)

From VslVerified Require Export Analysis.Piecewise.

Implicit Types rate total p n : R -> R.

Definition accumulates rate total : Prop := forall t, 0 <= t -> is_RInt rate 0 t (total t - total 0).

Lemma accumulates_equal rate rate' total :
  accumulates rate total -> (forall t, 0 <= t -> rate t = rate' t) -> accumulates rate' total.
Proof.
  intros given same t later. apply is_RInt_ext with rate; [| auto]. rewrite Rmin_left by easy. intros. apply same. lra.
Qed.

Lemma accumulates_combined rate rate' total total' a b :
  accumulates rate total -> accumulates rate' total' ->
  accumulates (fun t => a * rate t + b * rate' t) (fun t => a * total t + b * total' t).
Proof.
  intros first second t later. replace (_ - _) with (a * (total t - total 0) + b * (total' t - total' 0)) by ring.
  exact (is_RInt_plus _ _ _ _ _ _ (is_RInt_scal _ _ _ a _ (first t later)) (is_RInt_scal _ _ _ b _ (second t later))).
Qed.

Lemma integral_accumulates rate : (forall t, 0 <= t -> ex_RInt rate 0 t) -> accumulates rate (fun t => integral 0 t rate).
Proof. intros given t later. rewrite integral_empty, Rminus_0_r. now apply (RInt_correct rate), given. Qed.

Lemma accumulates_between rate total s t :
  accumulates rate total -> 0 <= s -> 0 <= t -> is_RInt rate s t (total t - total s).
Proof.
  intros given early late. replace (_ - _) with (- (total s - total 0) + (total t - total 0)) by ring.
  exact (is_RInt_Chasles _ _ _ _ _ _ (is_RInt_swap _ _ _ _ (given s early)) (given t late)).
Qed.

Lemma accumulates_lipschitz rate total T :
  accumulates rate total -> 0 <= T ->
  exists bound, (forall s, 0 <= s <= T -> Rabs (rate s) <= bound) /\ lipschitz_on (segment 0 T) total bound.
Proof.
  intros given later. destruct (ex_RInt_ub rate 0 T) as [bound small]; [eexists; now apply given |].
  rewrite Rmin_left, Rmax_right in small by easy. exists bound. split; [exact small |]. intros t s on_t on_s.
  rewrite Rmult_comm. apply (norm_RInt_le_const_abs rate s t); [| apply accumulates_between; [easy | bounds..]].
  intros z between. now apply small, (interval_between _ (segment_interval 0 T) s t).
Qed.

Lemma accumulates_continuous rate total : accumulates rate total -> continuous_on nonnegative total.
Proof.
  intros given. apply continuous_on_iff. intros t later eps positive.
  destruct (accumulates_lipschitz rate total (t + 1) given) as (bound & _ & Ctotal%lipschitz_continuous); [bounds |].
  destruct (proj1 (continuous_on_iff _ _) Ctotal t ltac:(bounds) eps positive) as (d & ? & near).
  destruct (below_both d 1) as (delta & ?); [lra.. |]. exists delta. split; [easy |]. intros. apply near; abs_bounds.
Qed.

Lemma accumulates_derivative rate total :
  accumulates rate total -> continuous_on nonnegative rate -> derivative_on nonnegative total rate.
Proof.
  intros given Crate t later. apply (derivative_equal _ (fun s => total 0 + integral 0 s rate)); [easy | |].
  - intros s inside. unfold integral. rewrite (is_RInt_unique _ _ _ _ (given s inside)). ring.
  - pose proof (integral_derivative _ nonnegative_interval _ 0 Crate (Rle_refl 0) t later). differentiate. ring.
Qed.

Section Linear.
Variables p exponent n : R -> R.
Hypothesis exponent_accumulates : accumulates p exponent.
Hypothesis n_accumulates : accumulates (fun t => - p t * n t) n.

(** Near any time, n(s) - n(t) is - n(t) (exponent(s) - exponent(t)), up to a multiple of (s - t)^2. *)
Let second_order T : 0 <= T -> exists bound, forall s t, 0 <= s <= T -> 0 <= t <= T ->
  Rabs (n s - n t + n t * (exponent s - exponent t)) <= Rabs (s - t) * (bound * Rabs (s - t)).
Proof.
  intros later. destruct (accumulates_lipschitz _ _ T exponent_accumulates later) as (p_bound & small & _).
  destruct (accumulates_lipschitz _ _ T n_accumulates later) as (n_bound & slow_rate & slow).
  assert (0 <= n_bound) by (eapply Rle_trans; [apply Rabs_pos | apply (slow_rate 0); lra]).
  exists (p_bound * n_bound). intros s t on_s on_t.
  pose proof (accumulates_between _ _ t s (accumulates_combined _ _ _ _ 1 (n t) n_accumulates exponent_accumulates)
                (proj1 on_t) (proj1 on_s)) as change.
  cbv beta in change. replace (_ - _) with (n s - n t + n t * (exponent s - exponent t)) in change by ring.
  refine (norm_RInt_le_const_abs _ _ _ _ _ _ change). intros z between.
  pose proof (interval_between _ (segment_interval 0 T) t s z on_t on_s between) as on_z.
  change norm with Rabs. replace (_ + _) with (p z * (n t - n z)) by ring. rewrite Rabs_mult, Rmult_assoc.
  apply Rmult_le_compat; auto using Rabs_pos. eapply Rle_trans; [now apply slow |].
  apply Rmult_le_compat_l; [easy |]. unfold Rmin, Rmax in between. destruct Rle_dec; abs_bounds.
Qed.

Let conserved T : 0 <= T -> derivative_on (segment 0 T) (fun s => exp (exponent s) * n s) (fun _ => 0).
Proof.
  intros later t on. destruct (second_order T later) as [bound remainder].
  destruct (accumulates_lipschitz _ _ T exponent_accumulates later) as (p_bound & _ & slow).
  pose proof (lipschitz_continuous _ _ _ slow) as Cexponent.
  destruct (proj1 (derivative_iff (fun _ => True) exp (exponent t) _) (derivative_of_is_derive _ _ _ _ (is_derive_exp _)))
    as (secant & Lsecant & factor).
  set (gap s := secant (exponent s) - exp (exponent s)).
  set (error s := exp (exponent s) * (bound * Rabs (s - t)) + Rabs (n t * gap s) * p_bound).
  assert (vanishes : tends (within (segment 0 T) (locally t)) error 0).
  { replace 0 with (exp (exponent t) * (bound * Rabs (t - t)) + Rabs (n t * (exp (exponent t) - exp (exponent t))) * p_bound)
      at 2 by (rewrite !Rminus_eq_0, Rmult_0_r, Rabs_R0; ring).
    apply tends_plus.
    - assert (C : continuous_on (segment 0 T) (fun s => exp (exponent s) * (bound * Rabs (s - t)))) by continuity_rules.
      now apply C.
    - apply tends_mult, tends_const. apply (tends_comp Rabs); [apply continuous_Rabs |].
      apply tends_mult; [apply tends_const |]. apply tends_plus; [| now apply tends_opp, (continuous_on_exp _ _ Cexponent)].
      apply (tends_comp_within (fun _ => True) secant exponent (exponent t));
        [easy | now apply near_inside | now apply Cexponent]. }
  intros eps positive. destruct (proj1 (near_iff _ _ _) (tends_below _ _ _ vanishes positive)) as (delta & ? & near).
  exists delta. split; [easy |]. intros s on_s other close. eapply Rle_lt_trans; [| now apply (near s)].
  rewrite Rminus_0_r, Rabs_div by lra. apply Rle_div_l; [abs_bounds |].
  replace (exp (exponent s) * n s - _) with
    (exp (exponent s) * (n s - n t + n t * (exponent s - exponent t)) + n t * gap s * (exponent s - exponent t))
    by (pose proof (f_equal (Rmult (n t)) (factor (exponent s) I)); unfold gap; lra).
  eapply Rle_trans; [apply Rabs_triang |]. pose proof (exp_pos (exponent s)).
  rewrite (Rabs_mult (exp _)), (Rabs_pos_eq (exp _)), (Rabs_mult (n t * gap s)) by lra.
  generalize (remainder s t on_s on) (slow s t on_s on) (Rabs_pos (n t * gap s)). unfold error. nra.
Qed.

Lemma linear_decay t : exponent 0 = 0 -> 0 <= t -> n t = exp (- exponent t) * n 0.
Proof.
  intros start later. destruct (mean_value _ _ _ 0 t (conserved t later)) as (_ & _ & constant); [easy.. |].
  rewrite start, exp_0 in constant. replace (n 0) with (exp (exponent t) * n t) by lra.
  rewrite <- Rmult_assoc, exp_cancel; ring.
Qed.
End Linear.
