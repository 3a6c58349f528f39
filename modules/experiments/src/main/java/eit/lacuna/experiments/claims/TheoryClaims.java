package eit.lacuna.experiments.claims;

import static eit.lacuna.experiments.verification.Criterion.BOUND;
import static eit.lacuna.experiments.verification.Criterion.COUNT;
import static eit.lacuna.experiments.verification.Criterion.IDENTITY;
import static eit.lacuna.experiments.verification.Criterion.SECOND_ORDER;

import eit.lacuna.mesh.Mesher;
import eit.lacuna.simulation.Cylinder;
import eit.lacuna.simulation.Disk;
import eit.lacuna.simulation.Resolution;
import eit.lacuna.simulation.Tank;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The identities, the lemma and the theorem, each at its worst over a disk and a cylinder. */
final class TheoryClaims {
  private final List<RoughModel> models;

  TheoryClaims(Mesher mesher) {
    Tank disk = new Disk(9, 0.2, new Resolution(0.15, 0.15, 0.15));
    Tank cylinder = new Cylinder(4, 1.5, List.of(0.5, 1.0), 0.3, new Resolution(0.3, 0.3, 0.3));
    models =
        List.of(
            new RoughModel(disk.pixelMesh(mesher), 1),
            new RoughModel(cylinder.pixelMesh(mesher), 2));
  }

  List<Claim> measure() {
    return List.of(
        identity(
            "§2.1", "U is symmetric", "U against Uᵀ, with no symmetrising", RoughModel::asymmetry),
        identity("§2.1", "The columns of U sum to zero", "the column sums", RoughModel::columnSums),
        identity(
            "§2.1",
            "U is the energy integral",
            "U from the Schur complement against ∫ σ ∇u·∇u",
            RoughModel::energyResidual),
        new Claim(
            "§2.2",
            "S is the derivative of U",
            "the order of the remainder",
            SECOND_ORDER,
            least(RoughModel::remainderOrder)),
        identity(
            "(10)",
            "The two-sided monotonicity inequality (the cited Lemma 3.1)",
            "the most negative eigenvalue of either gap",
            RoughModel::inequalityViolation),
        identity(
            "(11), (12)",
            "Its two pixel-wise consequences",
            "the same, on every pixel of an inclusion",
            RoughModel::pixelwiseViolation),
        identity(
            "§2.3",
            "A definite change gives a semidefinite V",
            "the eigenvalues of the wrong sign",
            RoughModel::definitenessViolation),
        new Claim(
            "(13)",
            "β is positive inside an inclusion",
            "β over (σ − 1)/σ",
            BOUND,
            least(s -> s.betaOverBound(0))),
        identity(
            "Thm. 3.4",
            "The closed form gives the minimal sources of Definition 3.2",
            "against a brute-force least-norm solution",
            RoughModel::theoremResidual),
        identity(
            "Rem. 3.5",
            "One m × m system solves the problem",
            "the printed recipe against our QR",
            RoughModel::remarkResidual),
        identity(
            "Lem. 3.8 (a)",
            "L* w is the gradient of the combined potentials",
            "⟨F, L* w⟩ against a source-problem solve",
            RoughModel::adjointResidual),
        identity(
            "Lem. 3.8 (b)",
            "S_B = −L L*",
            "L from source problems, S_B from gradients",
            RoughModel::factorisationResidual),
        new Claim(
            "Lem. 3.8 (c)",
            "The range of L is the zero-sum vectors",
            "wrong rank or non-zero sums",
            COUNT,
            most(RoughModel::rangeExceptions)),
        identity(
            "§4",
            "The regularised β is −1/λ₁",
            "the dense and the fast formula against bisection",
            RoughModel::betaFormulaResidual),
        new Claim(
            "§4",
            "The regularised β stays positive inside under noise",
            "β over (σ − 1)/σ at δ = 0.1 %",
            BOUND,
            least(s -> s.betaOverBound(1e-3))));
  }

  private Claim identity(
      String where, String statement, String check, ToDoubleFunction<RoughModel> residual) {
    return new Claim(where, statement, check, IDENTITY, most(residual));
  }

  private double most(ToDoubleFunction<RoughModel> value) {
    return models.stream().mapToDouble(value).max().orElseThrow();
  }

  private double least(ToDoubleFunction<RoughModel> value) {
    return models.stream().mapToDouble(value).min().orElseThrow();
  }
}
