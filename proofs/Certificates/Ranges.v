(** * Intervals whose ends are fractions

    They show that 0.7 + 0.9 sin(3x)^2 is at most 1.6, which a box cannot, since it rounds 0.7. *)

From Coq Require Import Qround FloatOps SpecFloat.
From VslVerified Require Export Certificates.Folding.

(** ** Lower bounds. [None] says nothing. *)

Definition lower_bound : Type := option Q.
Definition bounded_by (bound : lower_bound) (v : R) : Prop := match bound with Some q => Q2R q <= v | None => True end.
Definition reaches (q : Q) (bound : lower_bound) : bool := match bound with Some l => Qle_bool q l | None => false end.
Definition exceeds_zero (bound : lower_bound) : bool := match bound with Some l => Qlt_bool 0 l | None => false end.

Definition least_of (u v : Q) : Q := if Qlt_bool v u then v else u.

Definition sharper (first second : lower_bound) : lower_bound :=
  match second with Some q => if reaches q first then first else second | None => first end.

Definition weaker (first second : lower_bound) : lower_bound :=
  match first, second with Some u, Some v => Some (least_of u v) | _, _ => None end.

Definition provided (test : bool) (q : Q) : lower_bound := if test then Some q else None.

(** A long fraction is rounded down to a multiple of 2^-96 that is at most 2^96 in size. *)
Definition grid : positive := 2 ^ 96.

Definition shortened (q : Q) : lower_bound :=
  let q := Qred q in
  if (Z.log2 (Z.abs (Qnum q)) + Z.log2 (Zpos (Qden q)) <? 300)%Z then Some q else
  let largest := Zpos grid # 1 in
  let rounded := Qfloor (least_of q largest * largest) # grid in
  provided (Qle_bool (- largest) q && Qle_bool rounded q) rounded.

(** A fraction a little below a float. Nothing is proved of it, or needed. *)
Definition just_below (a : float) : Q :=
  match Prim2SF a with
  | S754_finite negative digits exponent =>
    let leading := Z.shiftr (if negative then Zneg digits else Zpos digits) 13 in
    inject_Z (leading - 1) * 2 ^ (exponent + 13)
  | _ => 0
  end.

Definition bound_of_box (X : box) : lower_bound :=
  match shortened (just_below (I.lower X)) with Some q => provided (is_nonnegative (X - box_Q q)) q | None => None end.

Lemma reaches_sound q bound v : bounded_by bound v -> reaches q bound = true -> Q2R q <= v.
Proof. destruct bound; simpl; intros; [comparisons; lra | easy]. Qed.

Lemma reaches_whole z bound v : bounded_by bound v -> reaches (z # 1) bound = true -> IZR z <= v.
Proof. rewrite <- Q2R_whole. apply reaches_sound. Qed.

Lemma exceeds_zero_sound bound v : bounded_by bound v -> exceeds_zero bound = true -> 0 < v.
Proof. destruct bound; simpl; intros; [comparisons; lra | easy]. Qed.

Lemma least_of_value u v : Q2R (least_of u v) = Rmin (Q2R u) (Q2R v).
Proof. unfold least_of, Rmin. destruct (Qlt_decided v u), Rle_dec; lra. Qed.

Lemma sharper_sound first second v : bounded_by first v -> bounded_by second v -> bounded_by (sharper first second) v.
Proof. destruct second; simpl; [destruct reaches |]; easy. Qed.

Lemma weaker_sound first second v : bounded_by first v \/ bounded_by second v -> bounded_by (weaker first second) v.
Proof. destruct first, second; simpl; try easy. rewrite least_of_value. unfold Rmin. destruct Rle_dec; lra. Qed.

Lemma bounded_onward bound u v : bounded_by bound u -> u <= v -> bounded_by bound v.
Proof. destruct bound; simpl; lra. Qed.

Lemma provided_sound test q v : (test = true -> Q2R q <= v) -> bounded_by (provided test q) v.
Proof. destruct test; simpl; auto. Qed.

Lemma shortened_sound q v : Q2R q <= v -> bounded_by (shortened q) v.
Proof.
  rewrite <- Q2R_reduced. unfold shortened. intros below. destruct Z.ltb; [exact below |].
  apply provided_sound. intros [_ rounded%Qle_sound]%andb_prop. exact (Rle_trans _ _ _ rounded below).
Qed.

Lemma bound_of_box_sound v X : v ∈ X -> bounded_by (bound_of_box X) v.
Proof.
  intros member. unfold bound_of_box. destruct shortened as [q |]; [| easy]. apply provided_sound.
  intros sign. eapply nonnegative_sound in sign; [| boxes]. lra.
Qed.

#[global] Opaque shortened bound_of_box.

(** ** Ranges: a lower bound of a value, and one of its opposite *)

Record exact_range := Range { of_value : lower_bound; of_opposite : lower_bound }.

Definition in_exact_range (r : exact_range) (v : R) : Prop := bounded_by (of_value r) v /\ bounded_by (of_opposite r) (- v).

Definition range_between (a b : Q) : exact_range := Range (Some a) (Some (- b)%Q).
Definition range_of_box (X : box) : exact_range := Range (bound_of_box X) (bound_of_box (- X)).
Definition range_neg (r : exact_range) : exact_range := Range (of_opposite r) (of_value r).

Definition box_above (bound : lower_bound) : box := match bound with Some q => from_on (box_Q q) anything | None => anything end.
Definition box_of_range (r : exact_range) : box := meet (box_above (of_value r)) (- box_above (of_opposite r)).

Definition range_meet (r s : exact_range) : exact_range :=
  Range (sharper (of_value r) (of_value s)) (sharper (of_opposite r) (of_opposite s)).

Definition range_hull (r s : exact_range) : exact_range :=
  Range (weaker (of_value r) (of_value s)) (weaker (of_opposite r) (of_opposite s)).

Definition range_max (r s : exact_range) : exact_range :=
  Range (sharper (of_value r) (of_value s)) (weaker (of_opposite r) (of_opposite s)).

Definition range_abs (r : exact_range) : exact_range := range_meet (range_max r (range_neg r)) (Range (Some 0%Q) None).

Definition least_sum (r s : exact_range) : lower_bound :=
  match of_value r, of_value s with Some u, Some v => shortened (u + v) | _, _ => None end.

Definition range_add (r s : exact_range) : exact_range := Range (least_sum r s) (least_sum (range_neg r) (range_neg s)).

(** From 0 <= u <= x and 0 <= v <= y follows u v <= x y, whether or not x and y are bounded above. *)
Definition product_of_bounds (first second : lower_bound) : lower_bound :=
  match first, second with
  | Some u, Some v => if Qle_bool 0 u && Qle_bool 0 v then shortened (u * v) else None
  | _, _ => None
  end.

Definition least_product (r s : exact_range) : lower_bound :=
  match r, s with
  | Range (Some a) (Some b), Range (Some c) (Some d) =>
    shortened (least_of (least_of (a * c) (a * - d)) (least_of (- b * c) (- b * - d)))
  | _, _ => sharper (product_of_bounds (of_value r) (of_value s)) (product_of_bounds (of_opposite r) (of_opposite s))
  end.

Definition range_mul (r s : exact_range) : exact_range := Range (least_product r s) (least_product (range_neg r) s).

(** The reciprocal falls on each side of 0. *)
Definition least_reciprocal (r : exact_range) : lower_bound :=
  if exceeds_zero (of_value r) || exceeds_zero (of_opposite r)
  then match of_opposite r with Some q => Some (/ - q)%Q | None => Some 0%Q end
  else None.

Definition range_inv (r : exact_range) : exact_range := Range (least_reciprocal r) (least_reciprocal (range_neg r)).

Definition range_pow (r : exact_range) (n : nat) : exact_range :=
  let base := if Nat.even n then range_abs r else r in Nat.iter n (range_mul base) (range_between 1 1).

Lemma in_range_between a b v : Q2R a <= v <= Q2R b -> in_exact_range (range_between a b) v.
Proof. split; simpl; rewrite ?Q2R_opp; lra. Qed.

Lemma in_range_of_box v X : v ∈ X -> in_exact_range (range_of_box X) v.
Proof. split; apply bound_of_box_sound; boxes. Qed.

Lemma in_range_neg r x : in_exact_range r x -> in_exact_range (range_neg r) (- x).
Proof. intros []. split; simpl; now rewrite ?Ropp_involutive. Qed.

Lemma in_box_of_range r x : in_exact_range r x -> x ∈ box_of_range r.
Proof.
  assert (above : forall bound v, bounded_by bound v -> v ∈ box_above bound).
  { intros [q |] v ?; [apply (in_from_on _ (Q2R q)) |]; auto using in_anything, in_Q. }
  intros []. apply in_meet; [| rewrite <- (Ropp_involutive x); apply in_neg]; auto.
Qed.

Lemma in_range_meet r s x : in_exact_range r x -> in_exact_range s x -> in_exact_range (range_meet r s) x.
Proof. intros [] []. split; now apply sharper_sound. Qed.

Lemma in_range_hull r s x : in_exact_range r x \/ in_exact_range s x -> in_exact_range (range_hull r s) x.
Proof. intros [[] | []]; split; apply weaker_sound; auto. Qed.

Lemma in_range_max r s x y : in_exact_range r x -> in_exact_range s y -> in_exact_range (range_max r s) (Rmax x y).
Proof.
  intros [] []. split; [apply sharper_sound; eauto using bounded_onward, Rmax_l, Rmax_r |].
  apply weaker_sound. unfold Rmax. destruct Rle_dec; auto.
Qed.

Lemma in_range_abs r x : in_exact_range r x -> in_exact_range (range_abs r) (Rabs x).
Proof.
  intros member. apply in_range_meet; [| split; simpl; [rewrite Q2R_whole; apply Rabs_pos | easy]].
  replace (Rabs x) with (Rmax x (- x)) by (unfold Rmax; destruct Rle_dec; abs_bounds). auto using in_range_max, in_range_neg.
Qed.

Lemma in_range_add r s x y : in_exact_range r x -> in_exact_range s y -> in_exact_range (range_add r s) (x + y).
Proof.
  destruct r as [[a |] [b |]], s as [[c |] [d |]]; intros [] []; split; try exact Logic.I;
    apply shortened_sound; rewrite Q2R_plus; simpl in *; lra.
Qed.

Lemma product_of_bounds_sound first second x y :
  bounded_by first x -> bounded_by second y -> bounded_by (product_of_bounds first second) (x * y).
Proof.
  destruct first, second; simpl; try easy. intros. destruct (_ && _) eqn:signs; [comparisons | easy].
  apply shortened_sound. rewrite Q2R_mult. now apply Rmult_le_compat.
Qed.

(** A product is linear in each factor, so it is least at a corner. *)
Lemma least_product_sound r s x y : in_exact_range r x -> in_exact_range s y -> bounded_by (least_product r s) (x * y).
Proof.
  intros [above_a below_b] [above_c below_d].
  assert (bounded_by (sharper (product_of_bounds (of_value r) (of_value s)) (product_of_bounds (of_opposite r) (of_opposite s)))
            (x * y)).
  { apply sharper_sound; [| rewrite <- Rmult_opp_opp]; now apply product_of_bounds_sound. }
  destruct r as [[a |] [b |]], s as [[c |] [d |]]; try assumption. simpl in above_a, below_b, above_c, below_d.
  apply shortened_sound. rewrite !least_of_value, !Q2R_mult, !Q2R_opp.
  assert (at_an_end : forall k low high z, low <= z <= high -> Rmin (k * low) (k * high) <= k * z).
  { clear. intros. unfold Rmin. destruct Rle_dec, (Rle_dec 0 k); nra. }
  rewrite (Rmult_comm x). eapply Rle_trans; [| apply (at_an_end y (Q2R a) (- Q2R b)); lra]. rewrite !(Rmult_comm y).
  apply Rmin_glb; (eapply Rle_trans; [| apply (at_an_end _ (Q2R c) (- Q2R d)); lra]); [apply Rmin_l | apply Rmin_r].
Qed.

Lemma in_range_mul r s x y : in_exact_range r x -> in_exact_range s y -> in_exact_range (range_mul r s) (x * y).
Proof. split; [| rewrite Ropp_mult_distr_l]; apply least_product_sound; auto using in_range_neg. Qed.

Lemma Q2R_inverse q : Q2R (/ q) = / Q2R q.
Proof. rewrite <- (Qeq_eqR (1 / q)), Q2R_quotient, Q2R_whole by apply Qmult_1_l. apply Rmult_1_l. Qed.

Lemma least_reciprocal_sound r x : in_exact_range r x -> bounded_by (least_reciprocal r) (/ x).
Proof.
  intros [above below]. unfold least_reciprocal. destruct (exceeds_zero (of_value r)) eqn:sign.
  - apply (exceeds_zero_sound _ _ above) in sign. destruct (of_opposite r); simpl in *.
    + rewrite Q2R_inverse, Q2R_opp. apply Rinv_le_contravar; lra.
    + rewrite Q2R_whole. left. now apply Rinv_0_lt_compat.
  - destruct (of_opposite r) as [q |]; simpl in *; [| easy]. destruct (Qlt_decided 0 q) as [negative |]; simpl; [| easy].
    rewrite Q2R_whole in negative. rewrite Q2R_inverse, Q2R_opp, Rinv_opp.
    pose proof (Rinv_le_contravar _ _ negative below) as falls. rewrite Rinv_opp in falls. lra.
Qed.

Lemma in_range_inv r x : in_exact_range r x -> in_exact_range (range_inv r) (/ x).
Proof. split; [| rewrite <- Rinv_opp]; apply least_reciprocal_sound; auto using in_range_neg. Qed.

Lemma in_range_pow r x n : in_exact_range r x -> in_exact_range (range_pow r n) (x ^ n).
Proof.
  assert (repeated : forall s y, in_exact_range s y -> in_exact_range (Nat.iter n (range_mul s) (range_between 1 1)) (y ^ n)).
  { intros. induction n; [apply in_range_between; rewrite Q2R_whole; simpl; lra | now apply in_range_mul]. }
  intros member. unfold range_pow. destruct (Nat.even n) eqn:even; [| auto].
  replace (x ^ n) with (Rabs x ^ n); [auto using in_range_abs |].
  apply Nat.even_spec in even as [half ->]. now rewrite !pow_mult, pow2_abs.
Qed.

(** ** Elementary functions: the range of a box, sharpened by what is known exactly *)

Definition range_through (f : expression) (r known : exact_range) : exact_range :=
  range_meet (range_of_box (enclose f [box_of_range r])) known.

Definition known_of_exp (r : exact_range) : exact_range :=
  Range (Some (if reaches 0 (of_value r) then 1 else 0)%Q) (provided (reaches 0 (of_opposite r)) (-1)).

Definition known_of_ln (r : exact_range) : exact_range :=
  Range (provided (reaches 1 (of_value r)) 0) (provided (reaches (-1) (of_opposite r)) 0).

Definition known_of_power (p : Q) (r : exact_range) : exact_range :=
  Range (Some 0%Q) (provided (Qle_bool 0 p && reaches (-1) (of_opposite r)) (-1)).

(** An odd function between -1 and 1 that has the sign of its argument from -3 to 3, as sin and tanh do. *)
Definition least_of_odd (r : exact_range) : lower_bound :=
  Some (if reaches 0 (of_value r) && reaches (-3) (of_opposite r) then 0 else -1)%Q.

Definition known_of_odd (r : exact_range) : exact_range := Range (least_of_odd r) (least_of_odd (range_neg r)).

Lemma in_range_through f r known x :
  in_exact_range r x -> in_exact_range known (meaning f [x]) -> in_exact_range (range_through f r known) (meaning f [x]).
Proof. intros. apply in_range_meet; auto using in_range_of_box, in_enclose_one, in_box_of_range. Qed.

Lemma in_known_of_exp r x : in_exact_range r x -> in_exact_range (known_of_exp r) (exp x).
Proof.
  intros [above below]. split; simpl.
  - destruct reaches eqn:sign; rewrite Q2R_whole; [| left; apply exp_pos].
    rewrite <- exp_0. now apply exp_le, (reaches_whole 0 _ _ above).
  - apply provided_sound. intros ?%(reaches_whole _ _ _ below). rewrite Q2R_whole. pose proof (exp_fraction x). lra.
Qed.

(** The library's logarithm is 0 where the argument is not positive. *)
Lemma ln_nonpositive x : x <= 1 -> ln x <= 0.
Proof.
  intros small. destruct (Rlt_dec 0 x); [rewrite <- ln_1; now apply ln_le |]. unfold ln. destruct Rlt_dec; [easy | lra].
Qed.

Lemma in_known_of_ln r x : in_exact_range r x -> in_exact_range (known_of_ln r) (ln x).
Proof.
  intros [above below]. split; apply provided_sound; rewrite Q2R_whole.
  - intros ?%(reaches_whole _ _ _ above). rewrite <- ln_1. apply ln_le; lra.
  - intros ?%(reaches_whole _ _ _ below). pose proof (ln_nonpositive x). lra.
Qed.

Lemma in_known_of_power p r x : in_exact_range r x -> in_exact_range (known_of_power p r) (power x (Q2R p)).
Proof.
  intros [_ below]. unfold power, Rpower. split; simpl.
  - rewrite Q2R_whole. destruct Rlt_dec; [left; apply exp_pos | lra].
  - apply provided_sound. intros [? ?%(reaches_whole _ _ _ below)]%andb_prop. comparisons. rewrite Q2R_whole.
    destruct Rlt_dec; [| lra]. assert (ln x <= 0) by (apply ln_nonpositive; lra).
    apply Ropp_le_contravar, exp_fraction. nra.
Qed.

Lemma in_known_of_odd (g : R -> R) r x :
  (forall z, g (- z) = - g z) -> (forall z, -1 <= g z) -> (forall z, 0 <= z <= 3 -> 0 <= g z) ->
  in_exact_range r x -> in_exact_range (known_of_odd r) (g x).
Proof.
  intros odd bounded sign member.
  assert (least : forall s z, in_exact_range s z -> bounded_by (least_of_odd s) (g z)).
  { intros s z [above below]. simpl. destruct (_ && _) eqn:near; rewrite Q2R_whole; [| easy].
    apply andb_prop in near as [?%(reaches_whole _ _ _ above) ?%(reaches_whole _ _ _ below)]. apply sign. lra. }
  split; [| rewrite <- odd]; apply least; auto using in_range_neg.
Qed.

Lemma tanh_odd x : tanh (- x) = - tanh x.
Proof. unfold tanh, sinh, cosh. rewrite Ropp_involutive. pose proof (exp_pos x). pose proof (exp_pos (- x)). field. lra. Qed.

Lemma in_known_of_tanh r x : in_exact_range r x -> in_exact_range (known_of_odd r) (tanh x).
Proof.
  apply in_known_of_odd; [exact tanh_odd | |]; intros z; rewrite tanh_by_exp.
  - pose proof (exp_pos (2 * z)). pose proof (Rinv_le_contravar 1 (1 + exp (2 * z))). lra.
  - intros. pose proof (exp_le 0 (2 * z)) as large. rewrite exp_0 in large.
    pose proof (Rinv_le_contravar 2 (1 + exp (2 * z))). lra.
Qed.

Lemma in_known_of_sin r x : in_exact_range r x -> in_exact_range (known_of_odd r) (sin x).
Proof. apply in_known_of_odd; [exact sin_neg | apply SIN_bound |]. intros. pose proof PI2_3_2. apply sin_ge_0; lra. Qed.

(** ** Formulas *)

Fixpoint range_of (e : expression) (input : exact_range) : exact_range :=
  let elementary (f : expression -> expression) known r := range_through (f (Input 0)) r (known r) in
  match e with
  | Input O => input
  | Input _ => range_between 0 0
  | Num n => range_between (fraction n) (fraction n)
  | Pi => range_of_box box_pi
  | Neg a => range_neg (range_of a input)
  | Add a b => range_add (range_of a input) (range_of b input)
  | Sub a b => range_add (range_of a input) (range_neg (range_of b input))
  | Mul a b => range_mul (range_of a input) (range_of b input)
  | Div a b => range_mul (range_of a input) (range_inv (range_of b input))
  | Pow a n => range_pow (range_of a input) n
  | Power a p => elementary (fun base => Power base p) (known_of_power (fraction p)) (range_of a input)
  | Exp a => elementary Exp known_of_exp (range_of a input)
  | Ln a => elementary Ln known_of_ln (range_of a input)
  | Sin a => elementary Sin known_of_odd (range_of a input)
  | Cos a => elementary Cos (fun _ => range_between (-1) 1) (range_of a input)
  | Tanh a => elementary Tanh known_of_odd (range_of a input)
  | Call f a => range_of f (range_of a input)
  | Min a b => range_neg (range_max (range_neg (range_of a input)) (range_neg (range_of b input)))
  | Max a b => range_max (range_of a input) (range_of b input)
  | Abs a => range_abs (range_of a input)
  | If _ _ p q => range_hull (range_of p input) (range_of q input)
  end.

Lemma in_range_of e : forall input x, in_exact_range input x -> in_exact_range (range_of e input) (meaning e [x]).
Proof.
  induction e; intros input x member; cbn [range_of meaning]; unfold Rminus, Rdiv;
    auto using in_range_neg, in_range_add, in_range_mul, in_range_inv, in_range_pow, in_range_max, in_range_abs,
      in_range_of_box, in_pi.
  - destruct index as [| [|]]; [easy | apply in_range_between; rewrite Q2R_whole; simpl; lra..].
  - apply in_range_between. rewrite fraction_value. lra.
  - apply (in_range_through (Power (Input 0) p)); [auto |]. simpl. rewrite <- fraction_value. auto using in_known_of_power.
  - apply (in_range_through (Exp (Input 0))); simpl; auto using in_known_of_exp.
  - apply (in_range_through (Ln (Input 0))); simpl; auto using in_known_of_ln.
  - apply (in_range_through (Sin (Input 0))); simpl; auto using in_known_of_sin.
  - apply (in_range_through (Cos (Input 0))); [auto |]. apply in_range_between. rewrite !Q2R_whole. apply COS_bound.
  - apply (in_range_through (Tanh (Input 0))); simpl; auto using in_known_of_tanh.
  - rewrite <- (Ropp_involutive (Rmin _ _)), Ropp_Rmin. auto using in_range_neg, in_range_max.
  - apply in_range_hull. destruct Rlt_dec; auto.
Qed.
