(** * Boxes with their order of magnitude apart

    A magnitude holds the values y^order exp(growth) w, for w in a box. The growth keeps the tail of a Gaussian from
    underflowing. The order shows the sign of x^0.5 - x^1.5 just after 0, with x as the base y. *)

From Coq Require Import Qround.
From VslVerified Require Export Certificates.Ranges.

Record magnitude := Magnitude { magnitude_order : Q; magnitude_growth : Z; magnitude_box : box }.

Definition ordinary (X : box) : magnitude := Magnitude 0 0 X.

Definition magnitude_neg (m : magnitude) : magnitude := let (p, s, W) := m in Magnitude p s (- W).
Definition magnitude_inv (m : magnitude) : magnitude := let (p, s, W) := m in Magnitude (- p) (- s) (/ W).

Definition magnitude_mul (m n : magnitude) : magnitude :=
  let (p, s, V) := m in let (q, t, W) := n in Magnitude (Qred (p + q)) (s + t) (V * W).

(** Any whole number will do as the growth. One near the largest exponent avoids overflow. *)
Definition magnitude_exp (A : box) : magnitude :=
  let growth := Qfloor (just_below (I.upper A)) in Magnitude 0 growth (box_exp (A - box_Z growth)).

Definition magnitude_power (p : Q) (m : magnitude) (otherwise : box) : magnitude :=
  let (q, s, W) := m in
  if is_positive W
  then magnitude_mul (Magnitude (p * q) 0 box_one) (magnitude_exp (box_Q p * (box_Z s + box_ln W)))
  else ordinary otherwise.

Section Evaluate.

(** [Y] holds the base, and [X] and [input] both hold the variable. *)
Variables (Y X : box) (input : magnitude).

(** The box of the same values at another order and growth. *)
Definition rescaled (order : Q) (growth : Z) (m : magnitude) : box :=
  let (p, s, W) := m in
  let W := if (s =? growth)%Z then W else (box_exp (box_Z (s - growth)) * W)%box in
  if Qeq_bool p order then W else box_power (box_Q (p - order)) Y * W.

Definition magnitude_add (m n : magnitude) : magnitude :=
  let order := least_of (magnitude_order m) (magnitude_order n) in
  let growth := Z.max (magnitude_growth m) (magnitude_growth n) in
  Magnitude order growth (rescaled order growth m + rescaled order growth n).

Fixpoint magnitude_of (e : expression) : magnitude :=
  match e with
  | Input O => input
  | Neg a => magnitude_neg (magnitude_of a)
  | Add a b => magnitude_add (magnitude_of a) (magnitude_of b)
  | Sub a b => magnitude_add (magnitude_of a) (magnitude_neg (magnitude_of b))
  | Mul a b => magnitude_mul (magnitude_of a) (magnitude_of b)
  | Div a b => magnitude_mul (magnitude_of a) (magnitude_inv (magnitude_of b))
  | Pow a n => Nat.iter n (magnitude_mul (magnitude_of a)) (ordinary box_one)
  | Power a p => magnitude_power (fraction p) (magnitude_of a) (enclose e [X])
  | Exp a => magnitude_exp (enclose a [X])
  | _ => ordinary (enclose e [X])
  end.

Variable y : R.

Definition weight_of (p : Q) (s : Z) : R := exp (Q2R p * ln y + IZR s).

Definition in_magnitude (m : magnitude) (v : R) : Prop :=
  exists w, w ∈ magnitude_box m /\ v = weight_of (magnitude_order m) (magnitude_growth m) * w.

Lemma in_ordinary v V : v ∈ V -> in_magnitude (ordinary V) v.
Proof. exists v. split; [easy |]. unfold weight_of. simpl. now rewrite Q2R_whole, Rmult_0_l, Rplus_0_l, exp_0, Rmult_1_l. Qed.

Lemma in_magnitude_neg m v : in_magnitude m v -> in_magnitude (magnitude_neg m) (- v).
Proof. destruct m. intros (w & ? & ->). exists (- w). simpl in *. split; [boxes | ring]. Qed.

Lemma in_magnitude_inv m v : in_magnitude m v -> in_magnitude (magnitude_inv m) (/ v).
Proof.
  destruct m. intros (w & ? & ->). exists (/ w). simpl in *. split; [boxes |].
  unfold weight_of. rewrite Rinv_mult, <- exp_Ropp, Q2R_opp, opp_IZR. do 2 f_equal. ring.
Qed.

Lemma in_magnitude_mul m n u v : in_magnitude m u -> in_magnitude n v -> in_magnitude (magnitude_mul m n) (u * v).
Proof.
  destruct m, n. intros (w & ? & ->) (w' & ? & ->). exists (w * w').
  cbn [magnitude_mul magnitude_order magnitude_growth magnitude_box] in *. split; [boxes |].
  unfold weight_of. rewrite Q2R_reduced, Q2R_plus, plus_IZR, Rmult_plus_distr_r, !exp_plus. ring.
Qed.

Lemma in_magnitude_exp a A : a ∈ A -> in_magnitude (magnitude_exp A) (exp a).
Proof.
  intros member. unfold magnitude_exp. generalize (Qfloor (just_below (I.upper A))) as growth. intros growth.
  exists (exp (a - IZR growth)). simpl. split; [boxes |]. unfold weight_of. rewrite <- exp_plus, Q2R_whole. f_equal. ring.
Qed.

Lemma in_magnitude_power p m v V :
  in_magnitude m v -> power v (Q2R p) ∈ V -> in_magnitude (magnitude_power p m V) (power v (Q2R p)).
Proof.
  destruct m as [q s W]. intros (w & member & ->) enclosed. unfold magnitude_power.
  destruct is_positive eqn:sign; [apply (positive_sound _ _ member) in sign | now apply in_ordinary].
  cbn [magnitude_order magnitude_growth magnitude_box] in *.
  replace (power _ _) with (weight_of (p * q) 0 * 1 * exp (Q2R p * (IZR s + ln w))).
  - apply in_magnitude_mul; [exists 1; split; [apply in_one | easy] | apply in_magnitude_exp; boxes].
  - unfold power, Rpower, weight_of. destruct Rlt_dec as [| []]; [| now apply Rmult_lt_0_compat; [apply exp_pos |]].
    rewrite ln_mult, ln_exp, Rmult_1_r, <- exp_plus, Q2R_mult by auto using exp_pos. f_equal. ring.
Qed.

Hypotheses (base_positive : 0 < y) (base_enclosed : y ∈ Y).

Lemma in_rescaled order growth m v : in_magnitude m v -> in_magnitude (Magnitude order growth (rescaled order growth m)) v.
Proof.
  destruct m as [p s W]. intros (w & member & ->). simpl in member.
  exists (exp (Q2R (p - order) * ln y) * (exp (IZR (s - growth)) * w)).
  cbn [rescaled magnitude_order magnitude_growth magnitude_box]. split.
  - set (V := if (s =? growth)%Z then _ else _). assert (exp (IZR (s - growth)) * w ∈ V).
    { unfold V. destruct (Z.eqb_spec s growth) as [-> |]; [now rewrite Z.sub_diag, exp_0, Rmult_1_l | boxes]. }
    destruct Qeq_bool eqn:same.
    + comparisons. now rewrite Q2R_minus, same, Rminus_diag_eq, Rmult_0_l, exp_0, Rmult_1_l.
    + apply in_mul; [| easy]. generalize (in_power _ _ _ _ (in_Q (p - order)) base_enclosed). unfold power. now destruct Rlt_dec.
  - unfold weight_of. rewrite <- !Rmult_assoc, <- !exp_plus, Q2R_minus, minus_IZR. do 2 f_equal. ring.
Qed.

Lemma in_magnitude_add m n u v : in_magnitude m u -> in_magnitude n v -> in_magnitude (magnitude_add m n) (u + v).
Proof.
  unfold magnitude_add. set (order := least_of _ _). set (growth := Z.max _ _).
  intros (w & ? & ->)%(in_rescaled order growth) (w' & ? & ->)%(in_rescaled order growth).
  exists (w + w'). cbn [magnitude_order magnitude_growth magnitude_box] in *. split; [now apply in_add | ring].
Qed.

Lemma in_magnitude_of x e : x ∈ X -> in_magnitude input x -> in_magnitude (magnitude_of e) (meaning e [x]).
Proof.
  intros member given. pose proof (fun e => in_enclose_one e X x member) as encloses.
  induction e; try exact (in_ordinary _ _ (encloses _)); cbn [magnitude_of].
  - destruct index; [easy | apply in_ordinary, encloses].
  - now apply in_magnitude_neg.
  - now apply in_magnitude_add.
  - now apply in_magnitude_add, in_magnitude_neg.
  - now apply in_magnitude_mul.
  - now apply in_magnitude_mul, in_magnitude_inv.
  - induction n; [apply in_ordinary, in_one | now apply in_magnitude_mul].
  - generalize (encloses (Power e p)). cbn [meaning]. rewrite <- fraction_value. now apply in_magnitude_power.
  - apply in_magnitude_exp, encloses.
Qed.

End Evaluate.
