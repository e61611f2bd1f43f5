(** * Tables and pieces as chains of conditions

    Any function of a claim is one formula, with a condition x < t for each place where it changes.
    Between two such places the conditions can be dropped. *)

From VslVerified Require Export Certificates.Segments.

Definition chord_formula (a b : Q * Q) : expression :=
  let rise := (Decimal (snd b) - Decimal (snd a))%expression in
  Decimal (snd a) + rise * (Input 0 - Decimal (fst a)) / (Decimal (fst b) - Decimal (fst a)).

Fixpoint polyline_formula (a : Q * Q) (rest : list (Q * Q)) : expression :=
  match rest with
  | [] => Decimal (snd a)
  | b :: rest => If (Input 0) (Decimal (fst b)) (chord_formula a b) (polyline_formula b rest)
  end.

Fixpoint spline_formula (a : knot) (rest : list knot) : expression :=
  match rest with
  | [] => Decimal (knot_value a)
  | b :: rest => If (Input 0) (Decimal (knot_place b)) (cubic_formula a b) (spline_formula b rest)
  end.

Fixpoint knots_increase (a : knot) (rest : list knot) : bool :=
  match rest with [] => true | b :: rest => Qlt_bool (knot_place a) (knot_place b) && knots_increase b rest end.

Lemma spline_meaning x rest : forall a, knots_increase a rest = true -> spline a rest x = meaning (spline_formula a rest) [x].
Proof.
  induction rest as [| b rest IH]; intros a; [easy |]. intros [ordered%Qlt_sound later]%andb_prop.
  cbn [spline spline_formula meaning nth value]. rewrite <- cubic_meaning, <- IH by easy.
  destruct Rle_dec, Rlt_dec; try (easy || lra). replace x with (Q2R (knot_place b)) by lra.
  destruct rest as [| next rest]; cbn [spline]; [unfold cubic; field; lra |].
  apply andb_prop in later as [?%Qlt_sound _]. destruct Rle_dec; [unfold cubic; field |]; lra.
Qed.

Fixpoint formula_of (s : source) : option expression :=
  match s with
  | Formula e => Some e
  | Table points =>
    match knots points with
    | a :: rest => if knots_increase a rest then Some (spline_formula a rest) else None
    | [] => None
    end
  | LinearTable (a :: rest) => Some (polyline_formula a rest)
  | LinearTable [] => None
  | Before first start rest =>
    match formula_of first, formula_of rest with Some p, Some q => Some (If (Input 0) start p q) | _, _ => None end
  end.

Lemma formula_of_sound x s : forall e, formula_of s = Some e -> source_meaning s x = meaning e [x].
Proof.
  induction s as [given | points | [| a rest] | first IHfirst start rest IHrest]; intros e; cbn [formula_of source_meaning].
  - now intros [= <-].
  - unfold table. destruct (knots points) as [| a rest]; [easy |].
    destruct knots_increase eqn:ordered; [intros [= <-]; now apply spline_meaning | easy].
  - easy.
  - intros [= <-]. cbn [linear_table]. revert a. induction rest as [| b rest IH]; intros a; [easy |]. simpl. now rewrite IH.
  - destruct (formula_of first), (formula_of rest); try easy. intros [= <-]. now erewrite IHfirst, IHrest.
Qed.

(** The positions of the stretch from [a] to [b]. Its end belongs to it only at the outlet [L]. *)
Definition belongs (L a b x : R) : Prop := a <= x <= b /\ (x < b \/ b = L).

Section Restriction.
Variables L a b : Q.

Definition stays_before (t : Q) (p q : expression) : bool :=
  if Qlt_bool b t then true else
  if Qeq_bool b t then (if Qlt_bool b L then true else meet_at t p q) else false.

Fixpoint restricted (e : expression) : expression :=
  match e with
  | If (Input O) (Num t) p q =>
    if Qle_bool (fraction t) a then restricted q else if stays_before (fraction t) p q then restricted p else e
  | _ => e
  end.

Lemma restricted_meaning e x : belongs (Q2R L) (Q2R a) (Q2R b) x -> meaning e [x] = meaning (restricted e) [x].
Proof.
  intros here. unfold belongs in here. induction e; try reflexivity. clear IHe1 IHe2.
  destruct e1; try reflexivity. destruct index; [| reflexivity]. destruct e2; try reflexivity. cbn [restricted].
  destruct Qle_bool eqn:past; [comparisons; simpl; destruct Rlt_dec; [lra | easy] |].
  destruct stays_before eqn:before; [| easy]. simpl. destruct Rlt_dec; [easy |]. rewrite <- IHe3.
  unfold stays_before in before. rewrite <- fraction_value in *.
  destruct (Qlt_decided b (fraction n)); [lra |]. destruct Qeq_bool eqn:at_end; [apply Qeq_sound in at_end | easy].
  destruct (Qlt_decided b L); [lra |]. replace x with (Q2R (fraction n)) by lra. symmetry. now apply meet_at_sound.
Qed.
End Restriction.
