(** * A continuous profile as formulas on segments

    A formula is one segment, and a table has one between each two points. A profile is accepted
    once it is continuous and lies between two given fractions. For a table that is decided
    from the Bernstein coefficients. *)

From VslVerified Require Export Certificates.Levels.

(** A function as a claim writes it. [Before] is [first] up to [start], and [rest] from there on. *)
Inductive source :=
| Formula (e : expression)
| Table (points : list (Q * Q))
| LinearTable (points : list (Q * Q))
| Before (first : source) (start : numeral) (rest : source).

Fixpoint source_meaning (s : source) : R -> R :=
  match s with
  | Formula e => fun x => meaning e [x]
  | Table points => table points
  | LinearTable points => linear_table points
  | Before first start rest => fun x => if Rlt_dec x (value start) then source_meaning first x else source_meaning rest x
  end.

(** Each segment is its right end and its formula. They lead from [a] to [L]. *)
Fixpoint made_of (g : R -> R) (L a : R) (segments : list (Q * expression)) : Prop :=
  match segments with
  | [] => a = L
  | (b, e) :: rest => (forall x, a <= x <= Q2R b -> g x = meaning e [x]) /\ a <= Q2R b <= L /\ made_of g L (Q2R b) rest
  end.

Definition fitting (g : R -> R) (low high a L : R) (segments : list (Q * expression)) : Prop :=
  continuous_on (segment a L) g /\ (forall x, a <= x <= L -> low <= g x <= high) /\ made_of g L a segments.

Lemma continuous_joined a b c (g : R -> R) :
  continuous_on (segment a b) g -> continuous_on (segment b c) g -> a <= b <= c -> continuous_on (segment a c) g.
Proof.
  rewrite !continuous_on_iff. intros first second ordered x between eps small.
  destruct (Rtotal_order x b) as [side | [-> | side]].
  - destruct (first x ltac:(bounds) eps small) as (d & ? & near), (below_both d (b - x)) as (delta & ?); [lra.. |].
    exists delta. split; [easy |]. intros. apply near; abs_bounds.
  - destruct (first b ltac:(bounds) eps small) as (d & ? & before), (second b ltac:(bounds) eps small) as (d' & ? & after).
    destruct (below_both d d') as (delta & ?); [easy.. |]. exists delta. split; [easy |]. intros y ? ?.
    destruct (Rle_dec y b); [apply before | apply after]; bounds.
  - destruct (second x ltac:(bounds) eps small) as (d & ? & near), (below_both d (x - b)) as (delta & ?); [lra.. |].
    exists delta. split; [easy |]. intros. apply near; abs_bounds.
Qed.

Definition cubic_formula (a b : knot) : expression :=
  let h := (Decimal (knot_place b) - Decimal (knot_place a))%expression in
  let s := ((Input 0 - Decimal (knot_place a)) / h)%expression in
  let d0 := Decimal (knot_slope a) in
  let d1 := Decimal (knot_slope b) in
  let rise := (Decimal (knot_value b) - Decimal (knot_value a))%expression in
  Call (Decimal (knot_value a) +
        Input 0 * (d0 * h + Input 0 * (Whole 3 * rise - (Whole 2 * d0 + d1) * h + Input 0 * ((d0 + d1) * h - Whole 2 * rise)))) s.

Lemma cubic_meaning a b x : cubic a b x = meaning (cubic_formula a b) [x].
Proof. unfold cubic. simpl. set (s := _ / (_ - _)). field. Qed.

Section Range.
Variables low high : Q.

Definition in_range (v : Q) : bool := Qle_bool low v && Qle_bool v high.

Definition cubic_fits (a b : knot) : bool :=
  let third := ((knot_place b - knot_place a) / 3)%Q in
  Qlt_bool (knot_place a) (knot_place b) && in_range (knot_value a) && in_range (knot_value b) &&
  in_range (knot_value a + knot_slope a * third) && in_range (knot_value b - knot_slope b * third).

Lemma cubic_in_range a b x :
  cubic_fits a b = true -> Q2R (knot_place a) <= x <= Q2R (knot_place b) -> Q2R low <= cubic a b x <= Q2R high.
Proof.
  unfold cubic_fits, in_range, cubic. intros passes between. comparisons. cbv zeta.
  set (s := (x - _) / _). assert (0 <= s <= 1) by (split; [apply Rle_div_r | apply Rle_div_l]; lra).
  assert (blend : forall c0 c1 c2 c3, 0 <= c0 -> 0 <= c1 -> 0 <= c2 -> 0 <= c3 ->
            0 <= c0 * (1 - s) ^ 3 + 3 * c1 * s * (1 - s) ^ 2 + 3 * c2 * s ^ 2 * (1 - s) + c3 * s ^ 3).
  { intros. assert (0 <= 1 - s /\ 0 <= s /\ 0 <= 3) as (? & ? & ?) by lra.
    repeat apply Rplus_le_le_0_compat; auto using Rmult_le_pos, pow_le. }
  set (c1 := Q2R (knot_value a) + _ / 3). set (c2 := Q2R (knot_value b) - _ / 3).
  assert (Q2R low <= c1 <= Q2R high /\ Q2R low <= c2 <= Q2R high) by (unfold c1, c2; lra). clearbody s c1 c2.
  pose proof (blend (Q2R (knot_value a) - Q2R low) (c1 - Q2R low) (c2 - Q2R low) (Q2R (knot_value b) - Q2R low)).
  pose proof (blend (Q2R high - Q2R (knot_value a)) (Q2R high - c1) (Q2R high - c2) (Q2R high - Q2R (knot_value b))).
  lra.
Qed.

Fixpoint spline_fits (L : Q) (a : knot) (rest : list knot) : bool :=
  match rest with
  | [] => Qeq_bool (knot_place a) L && in_range (knot_value a)
  | b :: rest => cubic_fits a b && spline_fits L b rest
  end.

Fixpoint spline_segments (a : knot) (rest : list knot) : list (Q * expression) :=
  match rest with [] => [] | b :: rest => (knot_place b, cubic_formula a b) :: spline_segments b rest end.

Lemma spline_start L a rest : spline_fits L a rest = true -> spline a rest (Q2R (knot_place a)) = Q2R (knot_value a).
Proof.
  destruct rest as [| b rest]; [easy |]. simpl. unfold cubic_fits, cubic. intros. comparisons.
  destruct Rle_dec; [cbv zeta; field |]; lra.
Qed.

Lemma spline_fitting L g rest : forall a,
  spline_fits L a rest = true -> (forall x, Q2R (knot_place a) <= x -> g x = spline a rest x) ->
  Q2R (knot_place a) <= Q2R L /\
  fitting g (Q2R low) (Q2R high) (Q2R (knot_place a)) (Q2R L) (spline_segments a rest).
Proof.
  induction rest as [| b rest IH]; intros a passes same; cbn [spline_fits spline spline_segments] in *.
  - unfold in_range in passes. comparisons. split; [lra | split; [| split; [intros; rewrite same; lra | easy]]].
    eapply continuous_on_equal; [intros; symmetry; apply same; bounds | apply continuous_on_const].
  - apply andb_prop in passes as [fits later].
    assert (ordered : Q2R (knot_place a) < Q2R (knot_place b)) by (unfold cubic_fits in fits; now comparisons).
    assert (here : forall x, Q2R (knot_place a) <= x <= Q2R (knot_place b) -> g x = cubic a b x).
    { intros x between. rewrite same by easy. now destruct Rle_dec. }
    destruct (IH b later) as (? & continuous & bounded & parts).
    { intros x onward. rewrite same by lra. destruct Rle_dec; [| easy].
      replace x with (Q2R (knot_place b)) by lra. rewrite (spline_start L) by easy. unfold cubic. field. lra. }
    split; [lra | split; [| split]].
    + apply continuous_joined with (Q2R (knot_place b)); [| easy | lra].
      apply continuous_on_equal with (cubic a b); [intros; symmetry; now apply here |].
      unfold cubic. cbv zeta. continuity_rules.
    + intros x between. destruct (Rle_dec x (Q2R (knot_place b))); [| apply bounded; lra].
      rewrite here by easy. now apply cubic_in_range.
    + split; [| split; [lra | easy]]. intros. rewrite here by easy. apply cubic_meaning.
Qed.

(** The segments of a profile on [0, L], if it is accepted. *)
Definition segments_of (s : source) (L : Q) : option (list (Q * expression)) :=
  match s with
  | Formula e => if stays_within low high e 0 L then Some [(L, e)] else None
  | Table points =>
    match knots points with
    | a :: rest => if Qeq_bool (knot_place a) 0 && spline_fits L a rest then Some (spline_segments a rest) else None
    | [] => None
    end
  | _ => None
  end.

Lemma segments_sound s L segments :
  0 <= Q2R L -> segments_of s L = Some segments -> fitting (source_meaning s) (Q2R low) (Q2R high) 0 (Q2R L) segments.
Proof.
  intros long. destruct s as [e | points | |]; cbn [segments_of source_meaning]; [| | easy..].
  - destruct stays_within eqn:passes; [intros [= <-] | easy]. apply stays_within_sound in passes as [continuous values].
    rewrite Q2R_whole in *. split; [easy | split; [easy | simpl; auto using Rle_refl]].
  - unfold table. destruct (knots points) as [| a rest]; [easy |].
    destruct (_ && _) eqn:passes; [intros [= <-] | easy]. apply andb_prop in passes as [start fits].
    apply Qeq_sound in start. rewrite Q2R_whole in start. rewrite <- start. now apply spline_fitting.
Qed.

End Range.
