using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers.Tests;

public sealed unsafe class BestKnownMovesTests
{
    /// <summary>Those of rc101 and rc102 arrive with no slack at all.</summary>
    [Fact]
    public void The_kernel_offers_every_move_of_the_56_best_known_solutions()
    {
        var files = Directory.GetFiles(Repository.Shared("data/solutions"));
        Assert.Equal(56, files.Length);
        foreach (var file in files)
        {
            var instance = InstanceFile.Read(Repository.Shared($"data/solomon/{Path.GetFileName(file)}"));
            using var arena = new Arena();
            var layout = new Layout(arena, instance, new NrpaSettings(), BiasScales.Of(instance));
            var exponents = new Exponents(arena, layout, 0, live: null);
            var rows = new CustomerRows<Lanes128, Lanes128>(arena, layout, exponents, new(arena, layout), 1);
            var sampler = new MoveSampler<Lanes128, Lanes128, LazyMode>(arena, layout, exponents, rows, 1);
            var policy = arena.Zeroed<float>(layout.TableSize);
            rows.Forget();
            foreach (var route in SolutionReader.Read(file).Solution.Routes)
            {
                var position = layout.Start;
                foreach (var lane in route.Select(customer => customer - 1))
                {
                    new Span<float>(sampler.Unserved.Demand, layout.Stride).Fill(float.PositiveInfinity);
                    sampler.Unserved.Restore(lane);

                    Assert.Equal(lane, sampler.DrawWithoutUsual(policy, position));
                    position = layout.After(position, lane, layout.Arc(position.At, lane).Time);
                }
            }
        }
    }
}
