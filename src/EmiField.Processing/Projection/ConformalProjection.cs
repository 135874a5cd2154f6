using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Projections;
using ProjNet.CoordinateSystems.Transformations;

namespace EmiField.Processing.Projection;

/// <summary>The base of the projections that ProjNET lacks, each written in isometric latitude. Angles are radians.</summary>
internal abstract class ConformalProjection(IEnumerable<ProjectionParameter> parameters) : MapProjection(parameters)
{
    /// <summary>Over the equator's, the ellipsoid's radius of curvature across the meridian at the origin.</summary>
    protected double Normal => 1 / Math.Sqrt(1 - _es * Math.Pow(Math.Sin(lat_origin), 2));

    public override MathTransform Inverse()
    {
        var inverse = (ConformalProjection)MemberwiseClone();
        inverse.Invert();
        return inverse;
    }

    protected double Isometric(double latitude) => Math.Atanh(Math.Sin(latitude)) - _e * Math.Atanh(_e * Math.Sin(latitude));

    /// <remarks>Each round gains two digits.</remarks>
    protected double Latitude(double isometric)
    {
        var latitude = 0.0;
        for (var round = 0; round < 8; round++)
            latitude = Math.Asin(Math.Tanh(isometric + _e * Math.Atanh(_e * Math.Sin(latitude))));
        return latitude;
    }
}
