namespace EmiField.Physics.Magnetics.Forward;

/// <summary>A uniformly magnetised parallelepiped with a level top and bottom (Tassis et al. 2008, fig. 1).</summary>
/// <remarks>
/// The paper sums thin plates. This is the closed form: each face carries a pole density M.n, whose field is the face's solid
/// angle along n, plus the potential of each edge along that edge's outward normal.
/// </remarks>
internal sealed class Prism : IMagneticBody
{
    readonly Face[] faces;

    /// <param name="topCentreMetres">The middle of the top face; z is minus its depth.</param>
    /// <param name="sizeMetres">The sides of the top along x and y before it is turned, and the vertical thickness.</param>
    /// <param name="turnDegrees">Anticlockwise, seen from above.</param>
    /// <param name="dipDegrees">90 is upright; under 90 the bottom is shifted along the prism's own x.</param>
    public Prism(Xyz topCentreMetres, Xyz sizeMetres, Xyz magnetisationAmperesPerMetre, double turnDegrees = 0, double dipDegrees = 90)
    {
        Require.That(
            double.IsFinite(topCentreMetres.Length + magnetisationAmperesPerMetre.Length + turnDegrees),
            "A prism's place, turn and magnetisation must be numbers.");
        var (sine, cosine) = double.SinCosPi(Require.Within(dipDegrees, 1, 179, "prism's dip", "degrees") / 180);
        var ahead = Xyz.Towards(0, -turnDegrees);
        Xyz[] halves =
        [
            ahead * (Require.Positive(sizeMetres.X, "prism's length") / 2),
            ahead.Cross(Xyz.Down) * (Require.Positive(sizeMetres.Y, "prism's width") / 2),
            (ahead * (-cosine / sine) - Xyz.Down) * (Require.Positive(sizeMetres.Z, "prism's thickness") / 2),
        ];
        var centre = topCentreMetres - halves[2];
        faces = new Face[6];
        for (var i = 0; i < faces.Length; i++)
        {
            var side = i < 3 ? 1 : -1;
            Xyz middle = centre + halves[i % 3] * side, u = halves[(i + 1) % 3] * side, v = halves[(i + 2) % 3];
            var normal = u.Cross(v).Unit();
            faces[i] = new(
                [middle - u - v, middle + u - v, middle + u + v, middle - u + v],
                normal,
                normal.Dot(magnetisationAmperesPerMetre));
        }
    }

    public Xyz FieldNanotesla(Xyz placeMetres)
    {
        Xyz sum = default;
        foreach (var face in faces)
        {
            if (face.PoleDensity != 0)
                sum += face.UnitField(placeMetres) * face.PoleDensity;
        }
        return sum * IMagneticBody.FieldConstant;
    }

    /// <param name="Corners">Anticlockwise, seen from outside.</param>
    sealed record Face(Xyz[] Corners, Xyz Normal, double PoleDensity)
    {
        public Xyz UnitField(Xyz place)
        {
            Span<Xyz> rays = [place - Corners[0], place - Corners[1], place - Corners[2], place - Corners[3]];
            var field = Normal * (SolidAngle(rays[0], rays[1], rays[2]) + SolidAngle(rays[0], rays[2], rays[3]));
            for (var i = 0; i < 4; i++)
            {
                var edge = Corners[(i + 1) % 4] - Corners[i];
                double length = edge.Length, reach = rays[i].Length + rays[(i + 1) % 4].Length;
                field += edge.Cross(Normal) * (Math.Log((reach + length) / (reach - length)) / length);
            }
            return field;
        }

        /// <summary>Of a triangle, positive on the side that its normal points to.</summary>
        static double SolidAngle(Xyz a, Xyz b, Xyz c)
        {
            double la = a.Length, lb = b.Length, lc = c.Length;
            return 2 * Math.Atan2(a.Dot(b.Cross(c)), la * lb * lc + a.Dot(b) * lc + b.Dot(c) * la + c.Dot(a) * lb);
        }
    }
}
