(** * The sign of a formula between two fractions, where rounding would hide it

    The formula is simplified, and its range is taken with exact ends. If that does not settle the sign, the sign of its
    slope may show that it is least or greatest at an end. Repeating this amounts to Taylor's theorem about that end. *)

From VslVerified Require Export Analysis.Derivatives Certificates.Simplification Certificates.Derived.

Fixpoint formula_size (e : expression) : N :=
  N.succ match e with
  | Input _ | Num _ | Pi => 0
  | Neg a | Pow a _ | Power a _ | Exp a | Ln a | Sin a | Cos a | Tanh a | Abs a => formula_size a
  | Add a b | Sub a b | Mul a b | Div a b | Call a b | Min a b | Max a b => formula_size a + formula_size b
  | If a b p q => formula_size a + formula_size b + formula_size p + formula_size q
  end%N.

(** The signs of a value that lies between a lesser and a greater one. *)
Definition signs_between (lesser greater : signs) : signs :=
  Build_signs (never_below lesser) (never_above greater) (always_positive lesser || always_negative greater).

Definition signs_by_slope (slope first last : signs) : signs :=
  signs_together
    (if never_below slope then signs_between first last else no_signs)
    (if never_above slope then signs_between last first else no_signs).

(** Whether the slope cannot add to what is found: the sign changes, or it is known and an end is a root. *)
Definition is_final (found first last : signs) : bool :=
  let has_one_sign := never_below found || never_above found in
  let changes := always_positive first && always_negative last || always_negative first && always_positive last in
  is_settled found || changes || has_one_sign && (always_zero first || always_zero last).

Section Between.
Variables a b : Q.

Definition signs_by_order (e : expression) (first : signs) : signs :=
  if Qeq_bool a 0 then signs_in_common first (leading_signs e b) else no_signs.

(** Derivatives grow quickly. So one of over 1500 operations is not tried, and a formula with no root at either end is
    derived only once, while [has_spare] is true. *)
Fixpoint signs_to_order (order : nat) (has_spare : bool) (given : expression) : signs :=
  let e := simplified a b given in
  let evident := evident_signs a b e in
  if is_settled evident then evident else
  let first := signs_at e a in
  let last := signs_at e b in
  let found := signs_together evident (signs_by_order e first) in
  match order with
  | O => found
  | S order =>
    let ends_at_root := always_zero first || always_zero last in
    if is_final found first last || negb (ends_at_root || has_spare) then found else
    let slope := derived e in
    if (formula_size slope <=? 1500)%N && differentiable e (box_between a b)
    then signs_together found (signs_by_slope (signs_to_order order (has_spare && ends_at_root) slope) first last)
    else found
  end.

Lemma has_signs_between lesser greater u v w :
  has_signs lesser u -> has_signs greater w -> u <= v <= w -> has_signs (signs_between lesser greater) v.
Proof.
  intros least greatest ordered. split; [| split]; simpl.
  - intros ?%(proj1 least). lra.
  - intros ?%(proj1 (proj2 greatest)). lra.
  - intros [?%(always_positive_sound _ _ least) | ?%(always_negative_sound _ _ greatest)]%orb_prop; lra.
Qed.

(** By the mean value theorem, once on each side of x. *)
Lemma has_signs_by_slope (g g' : R -> R) slope first last x :
  derivative_on (segment (Q2R a) (Q2R b)) g g' -> (forall z, Q2R a <= z <= Q2R b -> has_signs slope (g' z)) ->
  has_signs first (g (Q2R a)) -> has_signs last (g (Q2R b)) ->
  Q2R a <= x <= Q2R b -> has_signs (signs_by_slope slope first last) (g x).
Proof.
  intros slopes signed at_first at_last between.
  destruct (mean_value _ g g' (Q2R a) x slopes) as (u & ? & before); [easy | intros; bounds |].
  destruct (mean_value _ g g' x (Q2R b) slopes) as (v & ? & after); [easy | intros; bounds |].
  destruct (signed u) as (rises_before & falls_before & _), (signed v) as (rises_after & falls_after & _); try lra.
  apply has_signs_together.
  - destruct (never_below slope); [| easy]. apply (has_signs_between _ _ _ _ _ at_first at_last).
    specialize (rises_before eq_refl). specialize (rises_after eq_refl).
    clear - rises_before rises_after before after between. nra.
  - destruct (never_above slope); [| easy]. apply (has_signs_between _ _ _ _ _ at_last at_first).
    specialize (falls_before eq_refl). specialize (falls_after eq_refl).
    clear - falls_before falls_after before after between. nra.
Qed.

Lemma has_signs_by_order e x : Q2R a <= x <= Q2R b -> has_signs (signs_by_order e (signs_at e a)) (meaning e [x]).
Proof.
  intros between. unfold signs_by_order. destruct Qeq_bool eqn:origin; [comparisons | easy]. apply has_signs_in_common.
  destruct (Req_dec x (Q2R a)) as [-> |]; [left; apply has_signs_at | right; apply has_leading_signs; lra].
Qed.

Lemma has_signs_to_order order :
  forall has_spare e x, Q2R a <= x <= Q2R b -> has_signs (signs_to_order order has_spare e) (meaning e [x]).
Proof.
  induction order as [| order IH]; intros has_spare given x between; rewrite <- (simplified_meaning a b x between given);
    cbn [signs_to_order]; generalize (simplified a b given); intros e;
    pose proof (has_evident_signs a b x between e) as evident;
    pose proof (has_signs_together _ _ _ evident (has_signs_by_order e x between)) as found; destruct is_settled; try easy.
  destruct (is_final _ _ _ || _); [easy |].
  destruct (_ && differentiable _ _) eqn:smooth; [| easy]. apply andb_prop in smooth as [_ smooth].
  apply has_signs_together; [easy |].
  apply (has_signs_by_slope (fun z => meaning e [z]) (fun z => meaning (derived e) [z])); auto using has_signs_at.
  intros z on. now apply derivative_of_is_derive, (derived_sound _ _ _ (in_box_between _ _ _ on)).
Qed.

End Between.

Definition signs_on (e : expression) (a b : Q) : signs := if Qeq_bool a b then signs_at e a else signs_to_order a b 8 true e.

Lemma has_signs_on e a b x : Q2R a <= x <= Q2R b -> has_signs (signs_on e a b) (meaning e [x]).
Proof.
  intros between. unfold signs_on. destruct Qeq_bool eqn:same; [comparisons | now apply has_signs_to_order].
  replace x with (Q2R a) by lra. apply has_signs_at.
Qed.

Lemma signs_sound e a b x :
  Q2R a <= x <= Q2R b -> let s := signs_on e a b in let v := meaning e [x] in
  (never_below s = true -> 0 <= v) /\ (never_above s = true -> v <= 0) /\ (never_zero s = true -> v <> 0).
Proof. exact (has_signs_on e a b x). Qed.

#[global] Opaque signs_on.
