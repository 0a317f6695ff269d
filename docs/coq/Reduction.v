(* The proof of the theorem in Statement.v. It follows docs/hardness.md, and Coq checks each step, so
   nobody needs to read it. *)
Require Import ZArith Lia Bool.
Require Import Ibig.Statement.
Open Scope Z_scope.

Section Reduction.
Context {formula : Formula}.

(* The four parts of two_page. *)
Hypothesis sizes : 0 <= n /\ 0 <= W.
Hypothesis ranges : forall K j, (j <= last K)%nat -> 1 <= var K j <= n /\ 0 < offset K j < W.
Hypothesis sorted : forall K i j, (i < j <= last K)%nat -> var K i < var K j.
Hypothesis no_crossing : forall K L, sign K = sign L -> K = L \/ apart K L.

Lemma point_le c x d y : 0 <= x <= W -> 0 <= y <= W ->
  (point c x <= point d y <-> c < d \/ c = d /\ x <= y).
Proof.
  unfold point; intros. destruct (Z.lt_trichotomy c d) as [E | [E | E]].
  - assert ((c + 1) * (W + 1) <= d * (W + 1)) by (apply Z.mul_le_mono_nonneg_r; lia). lia.
  - subst; lia.
  - assert ((d + 1) * (W + 1) <= c * (W + 1)) by (apply Z.mul_le_mono_nonneg_r; lia). lia.
Qed.

Lemma var_le K i j : (i <= j <= last K)%nat -> var K i <= var K j.
Proof. intros. destruct (Nat.eq_dec i j); [subst | pose proof (sorted K i j)]; lia. Qed.

Lemma leg_le K i j : (i <= j <= last K)%nat -> leg K i <= leg K j.
Proof.
  intros. destruct (Nat.eq_dec i j); [subst; lia |].
  pose proof (sorted K i j); pose proof (ranges K i); pose proof (ranges K j). apply point_le; lia.
Qed.

Lemma bar_shape b : present (B b) ->
  0 <= first_offset b <= W /\ 0 <= final_offset b <= W /\
  (first b < final b \/ first b = final b /\ first_offset b <= final_offset b).
Proof.
  destruct b as [| | K | K j]; cbn -[Z.mul]; intros; try lia.
  - pose proof (ranges K 0); pose proof (ranges K (last K)); pose proof (sorted K 0 (last K)).
    destruct (last K); lia.
  - pose proof (ranges K j); pose proof (ranges K (S j)); pose proof (sorted K j (S j)). lia.
Qed.

Lemma covers_leg b K j : present (B b) -> (j <= last K)%nat ->
  (covers b (leg K j) <->
   (first b < 2 * var K j \/ first b = 2 * var K j /\ first_offset b <= offset K j) /\
   (2 * var K j < final b \/ 2 * var K j = final b /\ offset K j <= final_offset b)).
Proof.
  intros P J. pose proof (bar_shape b P); pose proof (ranges K j J).
  unfold covers, leg. rewrite !point_le by lia. tauto.
Qed.

Lemma ladder_misses s i K j : -1 <= i <= n + 1 -> (j <= last K)%nat ->
  ~ covers (Anchor s i) (leg K j) /\ ~ covers (Link s i) (leg K j).
Proof. intros I J. pose proof (ranges K j J). rewrite !covers_leg by assumption. cbn -[Z.mul]. lia. Qed.

Lemma covers_roof K x : covers (Roof K) x <-> leg K 0 <= x <= leg K (last K).
Proof. reflexivity. Qed.

Lemma covers_wall K j x : covers (Wall K j) x <-> leg K j < x < leg K (S j).
Proof. unfold covers, leg, point; cbn -[Z.mul]. lia. Qed.

Lemma own_wall K i j : (i < last K)%nat -> (j <= last K)%nat -> ~ covers (Wall K i) (leg K j).
Proof. rewrite covers_wall. pose proof (leg_le K j i); pose proof (leg_le K (S i) j). lia. Qed.

(* A bar covers all legs of a clause of its page, or none. *)
Lemma all_or_none b K i j : present (B b) -> side (B b) = sign K ->
  (i <= last K)%nat -> (j <= last K)%nat -> covers b (leg K i) -> covers b (leg K j).
Proof.
  intros P E I J.
  assert (Between : forall L a c, sign L = sign K -> (a <= last L)%nat -> (c <= last L)%nat ->
            K = L \/ (leg L a <= leg K i <= leg L c -> leg L a < leg K j < leg L c)).
  { intros L a c F A C.
    destruct (no_crossing K L (eq_sym F)) as [| X]; auto. destruct (no_crossing L K F) as [| Y]; auto.
    pose proof (X j a i c J A I C); pose proof (Y a i c j A I C J); pose proof (Y c i c i C I C I).
    pose proof (Y c j c j C J C J). right; lia. }
  destruct b as [s k | s k | L | L k]; cbn in P, E.
  - destruct (ladder_misses s k K i P I); tauto.
  - destruct (ladder_misses s k K i P I); tauto.
  - rewrite !covers_roof. destruct (Between L 0%nat (last L)); auto; try lia.
    subst L. split; apply leg_le; lia.
  - destruct (Between L k (S k)); auto; try lia.
    + subst L. intros C. destruct (own_wall K k i P I C).
    + rewrite !covers_wall. lia.
Qed.

(* From a solution to intervals. *)
Section FromSolution.
Variable value : Z -> bool.
Hypothesis solves : forall K, exists j, (j <= last K)%nat /\ value (var K j) = sign K.

Fixpoint search K j :=
  match j with O => O | S i => if eqb (value (var K j)) (sign K) then j else search K i end.
Definition chosen K := search K (last K).

Lemma chosen_ok K : (chosen K <= last K)%nat /\ value (2 * var K (chosen K) / 2) = sign K.
Proof.
  rewrite Z.mul_comm, Z.div_mul by lia.
  destruct (solves K) as (j & J & E). unfold chosen. induction (last K) as [| m IH]; cbn.
  - replace j with 0%nat in E by lia. auto.
  - destruct (eqb (value (var K (S m))) (sign K)) eqn:Q.
    + split; [lia | apply eqb_prop, Q].
    + assert (j <> S m) by (intros ->; rewrite E, eqb_reflx in Q; discriminate).
      destruct IH; auto; lia.
Qed.

(* In a true cell the columns stay as drawn and the rows fill the cell; in a false cell the reverse. *)
Definition stays b cell := eqb (value (cell / 2)) (side (B b)).
Definition left_end v := match v with
  | B b => point (first b) (if stays b (first b) then first_offset b else 0)
  | Probe K => leg K (chosen K) end.
Definition right_end v := match v with
  | B b => point (final b) (if stays b (final b) then final_offset b else W)
  | Probe K => leg K (chosen K) end.

Lemma bars_meet a b : present (B a) -> present (B b) -> side (B a) <> side (B b) ->
  (first a <= final b <-> left_end (B a) <= right_end (B b)).
Proof.
  intros P Q D. pose proof (bar_shape a P); pose proof (bar_shape b Q). cbn.
  destruct (stays a (first a)) eqn:X, (stays b (final b)) eqn:Y; rewrite point_le by lia; try lia.
  apply eqb_prop in X; apply eqb_prop in Y. assert (first a <> final b) by congruence. lia.
Qed.

Lemma probe_meets b K : present (B b) -> side (B b) <> side (Probe K) ->
  (covers b (leg K 0) <-> left_end (B b) <= leg K (chosen K) <= right_end (B b)).
Proof.
  intros P D. destruct (chosen_ok K) as (J & V).
  assert (E : side (B b) = sign K) by (revert D; generalize (side (B b)); cbn; intros []; destruct (sign K); tauto).
  transitivity (covers b (leg K (chosen K))); [split; apply all_or_none; auto; lia |].
  assert (N : forall c, stays b c = false -> c <> 2 * var K (chosen K)).
  { intros c F ->. unfold stays in F. rewrite V, E, eqb_reflx in F. discriminate. }
  rewrite covers_leg by assumption. pose proof (bar_shape b P); pose proof (ranges K _ J). cbn -[Z.mul]. unfold leg.
  destruct (stays b (first b)) eqn:X, (stays b (final b)) eqn:Y;
    try apply N in X; try apply N in Y; rewrite !point_le by lia; lia.
Qed.

Lemma solution_represents : represents left_end right_end.
Proof.
  split.
  - intros [b | K] P; cbn; [| lia]. pose proof (bar_shape b P).
    destruct (stays b (first b)), (stays b (final b)); apply point_le; lia.
  - intros [a | K] [b | L] P Q D; unfold edge.
    + rewrite (bars_meet a b), (bars_meet b a) by auto. tauto.
    + rewrite probe_meets by auto. cbn; tauto.
    + rewrite probe_meets by auto. cbn; tauto.
    + destruct (chosen_ok K) as (I & U), (chosen_ok L) as (J & V).
      assert (var K (chosen K) <> var L (chosen L)) by (cbn in D; congruence).
      pose proof (ranges K _ I); pose proof (ranges L _ J). cbn. unfold leg. rewrite !point_le by lia. lia.
Qed.
End FromSolution.

(* From intervals to a solution. The mark t i is a point of both anchors i. *)
Definition marks (l r : Vertex -> Z) (t : Z -> Z) :=
  forall s i, -1 <= i <= n + 1 -> l (B (Anchor s i)) <= t i <= r (B (Anchor s i)).

Section FromIntervals.
Variables (l r : Vertex -> Z) (t : Z -> Z).
Hypothesis model : represents l r.
Hypothesis marked : marks l r t.

Lemma other s : negb s <> s.
Proof. destruct s; discriminate. Qed.
Ltac easy_side := cbn -[Z.mul Z.add]; auto using other, not_eq_sym; try discriminate; try lia.

Lemma meet a b : present (B a) -> present (B b) -> side (B a) <> side (B b) ->
  first a <= final b /\ first b <= final a -> l (B a) <= r (B b) /\ l (B b) <= r (B a).
Proof. intros P Q D. apply (proj2 model (B a) (B b) P Q D). Qed.

Lemma miss v i : present v -> -1 <= i <= n + 1 -> ~ edge v (B (Anchor (negb (side v)) i)) ->
  r v < t i \/ t i < l v.
Proof.
  intros P I N. rewrite (proj2 model) in N by easy_side. pose proof (marked (negb (side v)) i I). lia.
Qed.

(* The path anchor j, link j, link j + 1, anchor j + 1 avoids every other mark. *)
Lemma same_side i j : -1 <= i <= n + 1 -> -1 <= j <= n -> i < j \/ j + 1 < i ->
  t i < t j /\ t i < t (j + 1) \/ t j < t i /\ t (j + 1) < t i.
Proof.
  intros. set (a := Anchor true j); set (b := Link false j).
  set (c := Link true (j + 1)); set (d := Anchor false (j + 1)).
  assert (M : forall x, x = a \/ x = b \/ x = c \/ x = d -> r (B x) < t i \/ t i < l (B x))
    by (intros x [-> | [-> | [-> | ->]]]; apply miss; easy_side).
  assert (l (B a) <= r (B b) /\ l (B b) <= r (B a)) by (apply meet; easy_side).
  assert (l (B b) <= r (B c) /\ l (B c) <= r (B b)) by (apply meet; easy_side).
  assert (l (B c) <= r (B d) /\ l (B d) <= r (B c)) by (apply meet; easy_side).
  assert (l (B a) <= t j <= r (B a)) by (apply marked; lia).
  assert (l (B d) <= t (j + 1) <= r (B d)) by (apply marked; lia).
  destruct (M a), (M b), (M c), (M d); auto; lia.
Qed.

Hypothesis rightwards : t (-1) < t 0.

Lemma mark_lt i : -1 <= i -> i <= n -> t i < t (i + 1).
Proof.
  revert i. apply (Z.le_ind (fun i => i <= n -> t i < t (i + 1))).
  - intros x y ->; tauto.
  - auto.
  - unfold Z.succ. intros i I IH N.
    pose proof (same_side i (i + 1)); pose proof (same_side (i + 1 + 1) i). lia.
Qed.

Lemma mark_le i j : -1 <= i -> i <= j -> j <= n + 1 -> t i <= t j.
Proof.
  intros I. revert j. apply (Z.le_ind (fun j => j <= n + 1 -> t i <= t j)).
  - intros x y ->; tauto.
  - lia.
  - unfold Z.succ. intros j ? ? ?. pose proof (mark_lt j). lia.
Qed.

Lemma link_avoids s i k : -1 <= i <= n + 1 -> -1 <= k <= n + 1 -> i <> k ->
  (t i <= t k -> r (B (Link s i)) < t k) /\ (t k <= t i -> t k < l (B (Link s i))).
Proof.
  intros. set (a := Anchor (negb s) i); set (b := Link s i).
  assert (l (B a) <= r (B b) /\ l (B b) <= r (B a)) by (apply meet; easy_side).
  assert (l (B a) <= t i <= r (B a)) by (apply marked; lia).
  destruct (miss (B a) k), (miss (B b) k); easy_side.
Qed.

Lemma reaches x a b : present (B x) -> first x = 2 * a -> final x = 2 * b -> 0 <= a <= b /\ b <= n + 1 ->
  l (B x) < t a /\ t (b - 1) < r (B x).
Proof.
  intros P A Z R. set (s := negb (side (B x))).
  assert (D : forall i, side (B (Link s i)) <> side (B x)) by (intros; apply other).
  destruct (meet (Link s (a - 1)) x), (meet (Link s b) x); auto; try (cbn -[Z.mul Z.add]; lia).
  destruct (link_avoids s (a - 1) a), (link_avoids s b (b - 1)); try lia.
  pose proof (mark_le (a - 1) a); pose proof (mark_le (b - 1) b). lia.
Qed.

Definition gap s p := r (B (Link s (p - 1))) < l (B (Link s p)).

Lemma one_gap p : 1 <= p <= n -> gap true p -> gap false p -> False.
Proof.
  unfold gap; intros.
  destruct (meet (Link true (p - 1)) (Link false p)), (meet (Link false (p - 1)) (Link true p)); easy_side.
Qed.

Lemma probe_misses b K : present (B b) -> side (B b) = sign K -> ~ covers b (leg K 0) ->
  r (B b) < l (Probe K) \/ r (Probe K) < l (B b).
Proof.
  intros P E N. assert (D : side (B b) <> side (Probe K)) by (rewrite E; easy_side).
  pose proof (proj2 model (B b) (Probe K) P I D) as X. cbn in X. rewrite X in N. lia.
Qed.

Lemma probe_avoids K i : -1 <= i <= n + 1 -> r (Probe K) < t i \/ t i < l (Probe K).
Proof. intros. apply miss; cbn; auto. apply ladder_misses; lia. Qed.

Lemma probe_in_cell K : exists j, (j <= last K)%nat /\ t (var K j - 1) < l (Probe K) /\ r (Probe K) < t (var K j).
Proof.
  pose proof (proj1 model (Probe K) I) as Proper.
  assert (Span : t (var K 0%nat - 1) < l (Probe K) /\ r (Probe K) < t (var K (last K))).
  { pose proof (ranges K 0); pose proof (ranges K (last K)); pose proof (var_le K 0 (last K)).
    set (a := var K 0%nat) in *; set (b := var K (last K)) in *.
    assert (M : l (B (Roof K)) <= r (Probe K) /\ l (Probe K) <= r (B (Roof K))).
    { apply (proj2 model); easy_side. apply covers_roof. split; apply leg_le; lia. }
    destruct (reaches (Roof K) a b); try exact I; try reflexivity; try lia.
    destruct (miss (B (Roof K)) (a - 1)), (miss (B (Roof K)) b), (probe_avoids K (a - 1)), (probe_avoids K b);
      try exact I; try (cbn -[Z.mul Z.add]; fold a b; lia);
      pose proof (mark_le (a - 1) (b - 1)); pose proof (mark_le a b); lia. }
  assert (G : forall m, (m <= last K)%nat -> r (Probe K) < t (var K m) ->
            exists j, (j <= last K)%nat /\ t (var K j - 1) < l (Probe K) /\ r (Probe K) < t (var K j)).
  { induction m as [| m IH]; intros M R; [exists 0%nat; tauto |].
    pose proof (ranges K m); pose proof (ranges K (S m)); pose proof (sorted K m (S m)).
    destruct (probe_avoids K (var K m)); [lia | apply IH; lia |].
    destruct (probe_avoids K (var K (S m) - 1)); [lia | | exists (S m); tauto].
    destruct (reaches (Wall K m) (var K m) (var K (S m))); try reflexivity; try (cbn; lia).
    destruct (probe_misses (Wall K m) K); try reflexivity; try (cbn; lia). apply own_wall; lia. }
  apply (G (last K)); [lia | tauto].
Qed.

Lemma intervals_satisfy : satisfiable.
Proof.
  exists (fun p => r (B (Link true (p - 1))) <? l (B (Link true p))).
  intros K. destruct (probe_in_cell K) as (j & J & L & R). exists j. split; auto.
  pose proof (ranges K j J). set (p := var K j) in *.
  assert (G : gap (sign K) p).
  { pose proof (proj1 model (Probe K) I). unfold gap.
    destruct (reaches (Link (sign K) (p - 1)) (p - 1) p), (reaches (Link (sign K) p) p (p + 1));
      try (cbn -[Z.mul Z.add]; lia).
    replace (p + 1 - 1) with p in * by lia.
    destruct (probe_misses (Link (sign K) (p - 1)) K), (probe_misses (Link (sign K) p) K);
      try reflexivity; try (apply ladder_misses; lia); cbn; lia. }
  destruct (sign K); [apply Z.ltb_lt, G |].
  apply Z.ltb_nlt. intros T. apply (one_gap p); auto; lia.
Qed.
End FromIntervals.

Lemma equivalence : interval_bigraph <-> satisfiable.
Proof.
  split.
  - intros (l & r & M).
    set (t := fun i => Z.max (l (B (Anchor true i))) (l (B (Anchor false i)))).
    assert (T : marks l r t).
    { intros s i P. pose proof (proj1 M (B (Anchor true i)) P); pose proof (proj1 M (B (Anchor false i)) P).
      destruct (meet l r M (Anchor true i) (Anchor false i)); auto; try discriminate; [cbn -[Z.mul]; lia |].
      unfold t. destruct s; lia. }
    destruct (same_side l r t M T (-1) 0) as [(U & _) | (U & _)]; try lia.
    + apply (intervals_satisfy l r t); auto.
    + apply (intervals_satisfy (fun v => - r v) (fun v => - l v) (fun i => - t i)); [split | | lia].
      * intros v P. pose proof (proj1 M v P). lia.
      * intros u v P Q D. rewrite (proj2 M u v P Q D). lia.
      * intros s i P. pose proof (T s i P). lia.
  - intros (value & S). exists (left_end value), (right_end value). apply solution_represents, S.
Qed.

End Reduction.

Theorem reduction : the_theorem.
Proof. intros F (sizes & ranges & sorted & no_crossing). apply equivalence; assumption. Qed.
