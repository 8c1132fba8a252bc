using System.Text.RegularExpressions;

namespace RideGrains.Cli.Tests.Hosting.Kubernetes;

/// <summary>Pod Security lets any workload in, and refuses only its pods. So the test waits for the pods.</summary>
[Collection<Processes>]
public partial class AdmissionTests
{
    /// <summary>Gateways start as one, since no autoscaler runs.</summary>
    private static readonly (string Overlay, string Pods)[] Expected =
    [
        ("dev", "gateway redis silo"),
        ("production", "gateway silo silo silo"),
        ("production-redis", "gateway redis silo silo silo"),
    ];

    [Fact]
    public async Task A_real_api_server_admits_every_overlay_and_its_pods_at_the_restricted_level()
    {
        using var cluster = new ControlPlane();
        await cluster.Start();

        foreach (var (overlay, _) in Expected)
        {
            var rendered = await cluster.Kubectl("kustomize", Repository.PathOf($"k8s/overlays/{overlay}"));
            Assert.True(rendered.ExitCode == 0, rendered.Output);
            await cluster.Apply(overlay, $"{RestrictedNamespace(overlay)}\n---\n{NamespaceLine().Replace(rendered.Output, "")}");
        }

        foreach (var (overlay, pods) in Expected)
        {
            await Eventually.True(async () => await ComponentsOfPods(cluster, overlay) == pods, $"{overlay} has the pods {pods}");
        }

        // The level is really in force.
        var unconfined = await cluster.Kubectl("run", "unconfined", "-n", "production", "--image=ridegrains");
        Assert.NotEqual(0, unconfined.ExitCode);
        Assert.Contains("violates PodSecurity \"restricted", unconfined.Output);
    }

    /// <summary>Two overlays name the same namespace, so the test gives each its own.</summary>
    [GeneratedRegex("^  namespace: .*$", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();

    private static string RestrictedNamespace(string name) =>
        $$"""
            apiVersion: v1
            kind: Namespace
            metadata:
              name: {{name}}
              labels: { pod-security.kubernetes.io/enforce: restricted, pod-security.kubernetes.io/warn: restricted }
            """;

    private static async Task<string> ComponentsOfPods(ControlPlane cluster, string space)
    {
        const string Components = @"jsonpath={.items[*].metadata.labels.app\.kubernetes\.io/component}";
        var pods = await cluster.Kubectl("get", "pods", "-n", space, "-o", Components);
        return string.Join(' ', pods.Output.Split(' ').Order(StringComparer.Ordinal));
    }
}
