(** * Piecewise continuous functions

    They are closed under sums and products, bounded and integrable. Since a position on a jump
    belongs to a piece, their integrals determine them at every position. *)

From VslVerified Require Export Analysis.Integrals Analysis.Suprema.

Implicit Types g h v w : R -> R.

Lemma continuous_within_segment a b u z g :
  continuous_on (segment a b) g -> a <= u -> z <= b -> continuous_on (segment u z) g.
Proof. intros Cg ? ?. apply (continuous_on_subset (segment a b)); [intros; bounds | easy]. Qed.

Lemma piecewise_proper w a b : piecewise_continuous w a b -> a < b.
Proof. induction 1; lra. Qed.

Lemma piecewise_equal v w a b :
  piecewise_continuous v a b -> (forall x, a <= x <= b -> v x = w x) -> piecewise_continuous w a b.
Proof.
  induction 1 as [a b ? Cv | a jump b g ? Cg piece later%piecewise_proper IH]; intros same.
  - apply one_piece; [easy |]. exact (continuous_on_equal _ _ _ same Cv).
  - apply (another_piece _ a jump b g); [easy.. | | apply IH; intros; apply same; lra].
    intros x ?. rewrite <- same by lra. auto.
Qed.

Lemma piecewise_from w a b start : piecewise_continuous w a b -> a <= start < b -> piecewise_continuous w start b.
Proof.
  induction 1 as [a b ? Cw | a jump b g ? Cg piece later IH]; intros inside.
  - apply one_piece; [lra | apply (continuous_within_segment a b); [easy | lra..]].
  - destruct (Rlt_le_dec start jump); [| apply IH; lra].
    apply (another_piece _ start jump b g); [easy | | intros; apply piece; lra | easy].
    apply (continuous_within_segment a jump); [easy | lra..].
Qed.

(** [w] may take over from [v] at [jump]. *)
Lemma piecewise_joined v w a jump b :
  piecewise_continuous v a b -> a < jump -> (forall x, a <= x < jump -> w x = v x) ->
  piecewise_continuous w jump b -> piecewise_continuous w a b.
Proof.
  induction 1 as [a b ? Cv | a own b g ? Cg piece _ IH]; intros ? same later; pose proof (piecewise_proper _ _ _ later).
  - apply (another_piece _ a jump b v); try easy. apply (continuous_within_segment a b); [easy | lra..].
  - destruct (Rlt_le_dec own jump).
    + apply (another_piece _ a own b g); [easy.. | intros; rewrite same by lra; auto |].
      apply IH; [easy | intros; apply same; lra | easy].
    + apply (another_piece _ a jump b g); [easy | | intros; rewrite same by lra; apply piece; lra | easy].
      apply (continuous_within_segment a own); [easy | lra..].
Qed.

Section Operation.
Variable op : R -> R -> R.
Hypothesis keeps_continuity :
  forall (D : R -> Prop) g h, continuous_on D g -> continuous_on D h -> continuous_on D (fun x => op (g x) (h x)).

Let with_continuous g w a b :
  piecewise_continuous w a b -> continuous_on (segment a b) g -> piecewise_continuous (fun x => op (g x) (w x)) a b.
Proof.
  induction 1 as [a b ? Cw | a jump b h ? Ch piece later%piecewise_proper IH]; intros Cg; [apply one_piece; auto |].
  apply (another_piece _ a jump b (fun x => op (g x) (h x))); [easy | | intros; now rewrite piece |].
  - apply keeps_continuity; [apply (continuous_within_segment a b); [easy | lra..] | easy].
  - apply IH, (continuous_within_segment a b); [easy | lra..].
Qed.

Lemma piecewise_operation v w a b :
  piecewise_continuous v a b -> piecewise_continuous w a b -> piecewise_continuous (fun x => op (v x) (w x)) a b.
Proof.
  induction 1 as [a b ? Cv | a jump b g ? Cg piece later%piecewise_proper IH]; intros Pw; [now apply with_continuous |].
  apply (piecewise_joined (fun x => op (g (clamp a jump x)) (w x)) _ a jump b); [| easy | |].
  - apply (with_continuous (fun x => g (clamp a jump x))); [easy |]. apply continuous_on_forall. intros x _.
    apply continuity_pt_filterlim, clamp_continuous; [lra | easy].
  - intros x ?. now rewrite piece, clamp_id by lra.
  - apply IH, (piecewise_from w a); [easy | lra].
Qed.
End Operation.

Lemma piecewise_plus v w a b :
  piecewise_continuous v a b -> piecewise_continuous w a b -> piecewise_continuous (fun x => v x + w x) a b.
Proof. apply piecewise_operation. intros. continuity_rules. Qed.

Lemma piecewise_minus v w a b :
  piecewise_continuous v a b -> piecewise_continuous w a b -> piecewise_continuous (fun x => v x - w x) a b.
Proof. apply piecewise_operation. intros. continuity_rules. Qed.

Lemma piecewise_scale factor w a b : piecewise_continuous w a b -> piecewise_continuous (fun x => factor * w x) a b.
Proof. intros Pw. apply (piecewise_operation (fun u _ => factor * u)) with (w := w); try easy. intros. continuity_rules. Qed.

Lemma piecewise_steps {A} (quantity : A -> R) b later : forall first a,
  a < b -> (forall start next, In (start, next) later -> start < b) ->
  piecewise_continuous (fun x => quantity (piecewise first later x)) a b.
Proof.
  induction later as [| [start next] rest IH]; intros first a proper early; cbn [piecewise].
  - apply one_piece; [easy | apply continuous_on_const].
  - assert (start < b) by (apply (early start next); now left).
    assert (onward : forall from, start <= from < b ->
              piecewise_continuous (fun x => quantity (if Rlt_dec x start then first else piecewise next rest x)) from b).
    { intros from ?. eapply piecewise_equal; [apply (IH next); [easy | eauto using in_cons] |].
      intros x ?. now destruct Rlt_dec; [lra |]. }
    destruct (Rlt_le_dec a start); [| now apply onward].
    apply (another_piece _ a start b (fun _ => quantity first)); [easy | apply continuous_on_const | | apply onward; lra].
    intros x ?. now destruct Rlt_dec.
Qed.

Lemma continuous_bounded a b g : a <= b -> continuous_on (segment a b) g -> bounded_on a b g.
Proof.
  intros ordered Cg. exists (max_on a b (fun x => Rabs (g x))). intros x on.
  apply (max_on_upper a b (fun x => Rabs (g x))); [continuity_rules | easy].
Qed.

Lemma piecewise_bounded w a b : piecewise_continuous w a b -> bounded_on a b w.
Proof.
  induction 1 as [a b ? Cw | a jump b g ? Cg piece _ [after small_after]]; [apply continuous_bounded; [lra | easy] |].
  destruct (continuous_bounded a jump g) as [before small_before]; [lra | easy |].
  exists (Rmax before after). intros x on. apply Rmax_Rle.
  destruct (Rlt_le_dec x jump); [left; rewrite piece by lra; apply small_before | right; apply small_after]; lra.
Qed.

Lemma integrable_within w a b u z : ex_RInt w a b -> a <= u <= b -> a <= z <= b -> ex_RInt w u z.
Proof.
  intros whole on_u on_z. apply ex_RInt_Chasles with a; [apply ex_RInt_swap |]; now apply (ex_RInt_Chasles_1 w a _ b).
Qed.

Lemma integral_split w a u z : ex_RInt w a u -> ex_RInt w u z -> integral a z w = integral a u w + integral u z w.
Proof. intros. symmetry. now apply (RInt_Chasles w). Qed.

Lemma piece_integral w g a b x :
  continuous_on (segment a b) g -> (forall z, a <= z < b -> w z = g z) -> a <= x <= b -> is_RInt w a x (integral a x g).
Proof.
  intros Cg piece on. apply is_RInt_ext with g.
  - rewrite Rmin_left, Rmax_right by lra. intros. symmetry. apply piece. lra.
  - apply (RInt_correct g), (integrable _ (segment_interval a b)); [easy | bounds..].
Qed.

Lemma piecewise_integrable w a b u z : piecewise_continuous w a b -> a <= u <= b -> a <= z <= b -> ex_RInt w u z.
Proof.
  intros Pw. apply integrable_within. induction Pw as [a b ? Cw | a jump b g ? Cg piece _ IH].
  - apply (integrable _ (segment_interval a b)); [easy | bounds..].
  - apply ex_RInt_Chasles with jump; [| easy]. eexists. apply (piece_integral w g a jump); [easy.. | lra].
Qed.

(** On a piece, both ends included, the slope of the integral is the function of that piece. *)
Lemma piece_slope w g a from to :
  ex_RInt w a from -> continuous_on (segment from to) g -> (forall z, from <= z < to -> w z = g z) ->
  derivative_on (segment from to) (fun x => integral a x w) g.
Proof.
  intros before Cg piece x on. apply (derivative_equal _ (fun z => integral a from w + integral from z g)); [easy | |].
  - intros z inside. pose proof (piece_integral w g from to z Cg piece inside) as here.
    rewrite (integral_split w a from z); [| easy | eexists; exact here]. f_equal. symmetry. now apply is_RInt_unique.
  - pose proof (integral_derivative _ (segment_interval from to) g from Cg ltac:(bounds) x on). differentiate. ring.
Qed.

Lemma piece_at w a b x :
  piecewise_continuous w a b -> a <= x <= b ->
  exists from to g, a <= from <= x /\ x <= to <= b /\ from < to /\ continuous_on (segment from to) g /\
    (forall z, from <= z < to -> w z = g z) /\ w x = g x.
Proof.
  induction 1 as [a b ? Cw | a jump b g ? Cg piece later%piecewise_proper IH]; intros on.
  - exists a, b, w. repeat split; auto; lra.
  - destruct (Rlt_le_dec x jump); [exists a, jump, g; repeat split; auto; try apply piece; lra |].
    destruct IH as (from & to & h & ? & rest); [lra |]. exists from, to, h. split; [lra | easy].
Qed.

Lemma integrals_determine v w a b x :
  piecewise_continuous v a b -> piecewise_continuous w a b ->
  (forall z, a <= z <= b -> integral a z v = integral a z w) -> a <= x <= b -> v x = w x.
Proof.
  intros Pv Pw same on. pose proof (piecewise_minus v w a b Pv Pw) as Pgap.
  destruct (piece_at _ a b x Pgap on) as (from & to & g & ? & ? & proper & Cg & piece & here).
  enough (g x = 0) by lra. apply (derivative_unique from to (fun _ => 0) x); [easy | lra | | apply derivative_const].
  apply (derivative_equal _ (fun z => integral a z (fun s => v s - w s))); [bounds | |].
  - intros z inside. transitivity (integral a z v - integral a z w); [| rewrite same; bounds].
    apply (RInt_minus v w); eapply piecewise_integrable; eauto; bounds.
  - apply piece_slope; [eapply piecewise_integrable; eauto; lra | easy.. | bounds].
Qed.
