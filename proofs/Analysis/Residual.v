(** * The residual lemma

    The solution reaches a value at the time given by the integral of 1 / speed. Along a path whose
    slope is the speed up to a known ratio, that time therefore advances at a known pace. The speed
    has to be positive only along the path, and no Lipschitz constant enters. *)

From VslVerified Require Export Analysis.ScalarOde.

Section Window.
Context {speed : R -> R} {w : window}.
Hypothesis valid : valid_window speed w.

Let area_positive : 0 < integral (-1) 1 (shape w).
Proof.
  destruct (integral_mean _ (segment_interval (-1) 1) (shape w) (-1) 1) as (s & inside & ->);
    [apply valid | bounds.. |].
  pose proof (shape_positive _ _ valid s inside). lra.
Qed.

Lemma stretch_positive : 0 < stretch w.
Proof. apply Rdiv_lt_0_compat; [destruct valid; lra | easy]. Qed.

Lemma path_start : path w (-1) = y_from w.
Proof. unfold path. rewrite integral_empty. ring. Qed.

Lemma path_end : path w 1 = y_to w.
Proof. unfold path, stretch. field. lra. Qed.

Lemma path_derivative : derivative_on (segment (-1) 1) (path w) (fun s => stretch w * shape w s).
Proof.
  intros s inside. unfold path.
  pose proof (integral_derivative _ (segment_interval (-1) 1) _ (-1) (shape_continuous _ _ valid)
                ltac:(bounds) s inside).
  differentiate. ring.
Qed.

Lemma path_range s : -1 <= s <= 1 -> y_from w <= path w s <= y_to w.
Proof.
  assert (monotone : forall a b, -1 <= a -> a <= b <= 1 -> path w a <= path w b).
  { intros a b ? ?. destruct (mean_value _ _ _ a b path_derivative) as (c & ? & ?); [intros; bounds.. |].
    assert (0 < stretch w * shape w c) by (apply Rmult_lt_0_compat; [apply stretch_positive | apply valid; lra]).
    nra. }
  intros inside. rewrite <- path_start, <- path_end. split; apply monotone; lra.
Qed.

Lemma speed_on_path s :
  -1 <= s <= 1 -> ratio_low w * shape w s <= speed (path w s) <= ratio_high w * shape w s.
Proof.
  intros inside. destruct (residual_bound _ _ valid s inside).
  pose proof (shape_positive _ _ valid s inside). split; [apply Rle_div_r | apply Rle_div_l]; easy.
Qed.

Lemma ratios_ordered : 0 < ratio_low w <= ratio_high w.
Proof. generalize (ratio_positive _ _ valid) (residual_bound _ _ valid 0). lra. Qed.

Lemma speed_positive_on_window v : y_from w <= v <= y_to w -> 0 < speed v.
Proof.
  intros between. destruct (intermediate_value (-1) 1 (path w) v) as (s & inside & <-).
  - lra.
  - exact (derivative_continuous _ _ _ path_derivative).
  - rewrite path_start, path_end. now left.
  - generalize (speed_on_path s inside) (shape_positive _ _ valid s inside) ratios_ordered. nra.
Qed.

Hypothesis speed_continuous : continuous_on nonnegative speed.
Hypothesis speed_nonnegative : forall v, 0 <= v -> 0 <= speed v.
Variables (y : R -> R) (t0 : R).
Hypothesis solves : solves_ode speed y.
Hypothesis entry_time : 0 <= t0.
Hypothesis entry : y t0 = y_from w.

Let onward v := speed (y t0 + v).
Let clock s := elapsed onward (path w s - y t0).

Let entry_sign : 0 <= y t0.
Proof. now apply solves. Qed.

Let onward_continuous : continuous_on nonnegative onward.
Proof. unfold onward. continuity_rules. intros; bounds. Qed.

Let path_reachable s : -1 <= s <= 1 -> reachable onward (path w s - y t0).
Proof.
  intros inside. pose proof (path_range s inside). split; [lra |].
  intros. apply speed_positive_on_window. lra.
Qed.

Let clock_is_exact s : -1 <= s <= 1 -> y (t0 + clock s) = path w s.
Proof.
  intros inside. enough (y (t0 + clock s) - y t0 = path w s - y t0) by lra.
  apply (solution_at_elapsed onward onward_continuous) with (y := fun d => y (t0 + d) - y t0); auto.
  - intros. apply speed_nonnegative. lra.
  - now apply ode_restarts.
Qed.

Let clock_derivative :
  derivative_on (segment (-1) 1) clock (fun s => stretch w / (speed (path w s) / shape w s)).
Proof.
  intros s inside. pose proof (path_derivative s inside).
  assert (range : forall s, segment (-1) 1 s -> segment 0 (path w 1 - y t0) (path w s - y t0)).
  { intros u on. generalize (path_range u on) path_end. bounds. }
  eapply derivative_value;
    [eapply (derivative_comp _ _ _ (elapsed onward) (fun s => path w s - y t0)); [| | exact range] |].
  - apply elapsed_derivative_up_to; auto. apply path_reachable. lra.
  - derivative_rules.
  - unfold onward. rewrite Rplus_minus. field.
    split; apply Rgt_not_eq; [now apply valid | now apply speed_positive_on_window, path_range].
Qed.

Let clock_start : clock (-1) = 0.
Proof. unfold clock. rewrite path_start, entry, Rminus_eq_0. apply integral_empty. Qed.

Let clock_bounds s :
  -1 <= s <= 1 -> (s + 1) * stretch w / ratio_high w <= clock s <= (s + 1) * stretch w / ratio_low w.
Proof.
  intros inside. destruct (mean_value _ _ _ (-1) s clock_derivative) as (c & ? & mean); [intros; bounds.. |].
  generalize (residual_bound _ _ valid c ltac:(lra)) ratios_ordered stretch_positive. intros.
  replace (clock s) with ((s + 1) * stretch w / (speed (path w c) / shape w c)) by (unfold Rdiv in *; lra).
  split; (apply Rmult_le_compat_l; [nra | apply Rinv_le_contravar; lra]).
Qed.

Lemma window_forward s :
  -1 <= s <= 1 -> exists tau, y tau = path w s /\
    (s + 1) * stretch w / ratio_high w <= tau - t0 <= (s + 1) * stretch w / ratio_low w.
Proof. intros inside. exists (t0 + clock s). split; [auto | generalize (clock_bounds s inside); lra]. Qed.

Lemma window_backward :
  exists t1, t0 < t1 /\ y t1 = y_to w /\
    2 * stretch w / ratio_high w <= t1 - t0 <= 2 * stretch w / ratio_low w /\
    forall t, t0 <= t <= t1 -> on_path w (t - t0) (y t).
Proof.
  generalize ratios_ordered stretch_positive (clock_bounds 1 ltac:(lra)). intros.
  assert (0 < 2 * stretch w / ratio_high w) by (apply Rdiv_lt_0_compat; lra).
  exists (t0 + clock 1). rewrite clock_is_exact, path_end by lra. do 3 (split; [lra |]).
  intros t during. destruct (intermediate_value (-1) 1 clock (t - t0)) as (s & inside & time);
    [lra | exact (derivative_continuous _ _ _ clock_derivative) | lra |].
  exists s. split; [easy |]. split; [now rewrite <- clock_is_exact, time, Rplus_minus |].
  destruct (clock_bounds s inside) as [low high]. rewrite time in low, high.
  apply Rle_div_l in low; [| lra]. apply Rle_div_r in high; [| lra].
  split; [apply Rle_div_l | apply Rle_div_r]; easy.
Qed.
End Window.

Lemma chain_locates speed y t windows :
  continuous_on nonnegative speed -> (forall v, 0 <= v -> 0 <= speed v) -> solves_ode speed y ->
  forall y0 t0 early late, valid_chain speed y0 windows -> early <= t0 <= late -> 0 <= t0 <= t -> y t0 = y0 ->
  located y t y0 early late windows.
Proof.
  intros Cs sign solves. induction windows as [| w rest others]; simpl; [eauto |].
  intros y0 t0 early late (<- & valid & chain) known [entered later] entry.
  destruct (window_backward valid Cs sign y t0 solves entered entry) as (t1 & ? & exit & ? & inside).
  destruct (Rle_dec t t1); [left; eauto | right; apply (others _ t1); auto; lra].
Qed.
