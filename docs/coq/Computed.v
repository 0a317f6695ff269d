(* The graph of Statement.v as a list that Coq can compute, and a test for two_page, each with the
   proof that it is right. scripts/compare-with-coq holds `ibig make formula` against them. *)
Require Import ZArith Lia Bool List.
Require Import Ibig.Statement.
Import ListNotations.
Open Scope Z_scope.

Section Computed.
Context {formula : Formula}.
Variable clauses : list Clause.
Hypothesis all_listed : forall K, In K clauses.
Variable same : forall K L : Clause, {K = L} + {K <> L}.

(* In the order in which the program numbers them. *)
Definition rung (k : nat) := let i := Z.of_nat k - 1 in
  [B (Anchor false i); B (Link false i); B (Anchor true i); B (Link true i)].
Definition bars_of K := B (Roof K) :: map (fun j => B (Wall K j)) (seq 0 (last K)).
Definition vertices :=
  flat_map rung (seq 0 (Z.to_nat (n + 3))) ++ flat_map bars_of clauses ++ map Probe clauses.

Lemma vertices_right v : In v vertices <-> present v.
Proof.
  unfold vertices. rewrite !in_app_iff, !in_flat_map, in_map_iff. split.
  - intros [(k & K & V) | [(K & _ & [<- | V]) | (K & <- & _)]]; try exact I.
    + apply in_seq in K. destruct V as [<- | [<- | [<- | [<- | []]]]]; unfold present; lia.
    + apply in_map_iff in V as (j & <- & J). apply in_seq in J. unfold present. lia.
  - assert (Rung : forall s i, -1 <= i <= n + 1 -> v = B (Anchor s i) \/ v = B (Link s i) ->
                     exists k, In k (seq 0 (Z.to_nat (n + 3))) /\ In v (rung k)).
    { intros s i R V. exists (Z.to_nat (i + 1)). split; [apply in_seq; lia |].
      unfold rung. replace (Z.of_nat (Z.to_nat (i + 1)) - 1) with i by lia.
      destruct s, V as [-> | ->]; cbn; auto. }
    destruct v as [[s i | s i | K | K j] | K]; intros P; eauto.
    + right; left. exists K. cbn; auto.
    + right; left. exists K. split; [auto | right].
      apply in_map_iff. exists j. split; [auto | apply in_seq; cbn in P; lia].
Qed.

Definition is_edge u v := negb (eqb (side u) (side v)) && match u, v with
  | B a, B b => (first a <=? final b) && (first b <=? final a)
  | B b, Probe K | Probe K, B b =>
    (point (first b) (first_offset b) <=? leg K 0) && (leg K 0 <=? point (final b) (final_offset b))
  | Probe _, Probe _ => false end.

Lemma is_edge_right u v : is_edge u v = true <-> side u <> side v /\ edge u v.
Proof.
  unfold is_edge. rewrite andb_true_iff, negb_true_iff, eqb_false_iff.
  destruct u, v; unfold edge, covers; rewrite ?andb_true_iff, ?Z.leb_le; intuition discriminate.
Qed.

Definition adjacency_matrix := map (fun u => map (is_edge u) vertices) vertices.

Definition each_leg K test := forallb test (seq 0 (S (last K))).

Lemma each_leg_right K test j : each_leg K test = true -> (j <= last K)%nat -> test j = true.
Proof. unfold each_leg. rewrite forallb_forall. intros T J. apply T, in_seq. lia. Qed.

Definition are_apart K L :=
  each_leg K (fun a => each_leg L (fun b => each_leg K (fun c => each_leg L (fun d =>
    negb (leg K a =? leg L b) &&
    negb ((leg K a <? leg L b) && (leg L b <? leg K c) && (leg K c <? leg L d)))))).
Definition is_in_range K := each_leg K (fun j =>
  (1 <=? var K j) && (var K j <=? n) && (0 <? offset K j) && (offset K j <? W)).
Definition is_sorted K := each_leg K (fun i => each_leg K (fun j => (j <=? i)%nat || (var K i <? var K j))).
Definition crosses_none K :=
  forallb (fun L => if same K L then true else negb (eqb (sign K) (sign L)) || are_apart K L) clauses.
Definition is_two_page := (0 <=? n) && (0 <=? W) &&
  forallb is_in_range clauses && forallb is_sorted clauses && forallb crosses_none clauses.

Lemma is_two_page_right : is_two_page = true -> two_page.
Proof.
  unfold is_two_page. rewrite !andb_true_iff, !forallb_forall, !Z.leb_le.
  intros (((Sizes & Ranges) & Sorted) & Crossings). split; [exact Sizes | split; [| split]].
  - intros K j J. pose proof (each_leg_right K _ j (Ranges K (all_listed K)) J) as T.
    cbv beta in T. rewrite !andb_true_iff, !Z.leb_le, !Z.ltb_lt in T. lia.
  - intros K i j J. specialize (Sorted K (all_listed K)).
    apply (each_leg_right K _ i), (each_leg_right K _ j) in Sorted; try lia.
    rewrite orb_true_iff, Nat.leb_le, Z.ltb_lt in Sorted. lia.
  - intros K L Signs. specialize (Crossings K (all_listed K)). unfold crosses_none in Crossings.
    rewrite forallb_forall in Crossings. specialize (Crossings L (all_listed L)).
    destruct (same K L); [auto | right]. rewrite Signs, eqb_reflx in Crossings.
    intros a b c d A B' C D. change (are_apart K L = true) in Crossings.
    apply (each_leg_right K _ a), (each_leg_right L _ b), (each_leg_right K _ c),
      (each_leg_right L _ d) in Crossings; auto.
    rewrite andb_true_iff, !negb_true_iff, !andb_false_iff, Z.eqb_neq, !Z.ltb_ge in Crossings. lia.
Qed.

End Computed.
