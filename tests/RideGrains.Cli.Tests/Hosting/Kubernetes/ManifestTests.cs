using System.Net;
using k8s;
using k8s.Models;

namespace RideGrains.Cli.Tests.Hosting.Kubernetes;

[Collection<Processes>]
public class ManifestTests
{
    [Theory]
    [InlineData("base")]
    [InlineData("overlays/dev")]
    [InlineData("overlays/production")]
    [InlineData("overlays/production-redis")]
    public async Task Manifests_load_strictly_and_every_container_is_confined_probed_and_sized(string folder)
    {
        var objects = await Render(folder);
        var pods = Pods(objects).Values;

        Assert.Empty(objects.OfType<V1Secret>());
        Assert.All(pods, pod =>
        {
            var container = Assert.Single(pod.Spec.Containers);
            Assert.True(pod.Spec.SecurityContext.RunAsNonRoot & container.SecurityContext.ReadOnlyRootFilesystem);
            Assert.All([container.StartupProbe, container.ReadinessProbe, container.LivenessProbe], Assert.NotNull);
            Assert.Contains("memory", container.Resources.Limits.Keys);
        });

        // A selector that matches nothing is valid, and silently does nothing.
        var policy = objects.OfType<V1NetworkPolicy>().Single().Spec;
        bool Matches(IDictionary<string, string> selector, V1PodTemplateSpec pod) => !selector.Except(pod.Metadata.Labels).Any();
        Assert.All(pods, pod => Assert.True(Matches(policy.PodSelector.MatchLabels, pod)));
        Assert.All(
            objects
                .OfType<V1Service>()
                .Select(service => service.Spec.Selector)
                .Concat(objects.OfType<V1PodDisruptionBudget>().Select(budget => budget.Spec.Selector.MatchLabels))
                .Concat(policy.Ingress.SelectMany(rule => rule.FromProperty ?? []).Select(peer => peer.PodSelector.MatchLabels)),
            selector => Assert.Single(pods, pod => Matches(selector, pod))
        );
    }

    [Fact]
    public async Task The_production_pods_start_on_an_outside_database_and_serve_a_booking()
    {
        var objects = await Render("overlays/production");
        using var postgres = await new PostgresServer().Start();

        await AssertPodsServe(objects, postgres.Connection);
    }

    [Fact]
    public async Task So_do_those_on_their_own_Redis()
    {
        var objects = await Render("overlays/production-redis");
        using var redis = new RedisServer();
        using var redisPod = new LocalPod(Pods(objects)["redis"].Spec, [], redis.Address);
        await redis.Start(redisPod.Args);

        await AssertPodsServe(objects, redis.Address);
    }

    private static async Task AssertPodsServe(List<object> objects, string store)
    {
        using var silo = new LocalPod(Pods(objects)["silo"].Spec, objects.OfType<V1ConfigMap>(), store);
        using var gateway = new LocalPod(Pods(objects)["gateway"].Spec, objects.OfType<V1ConfigMap>(), store);
        await Task.WhenAll(silo.Start(), gateway.Start());

        foreach (var pod in (LocalPod[])[silo, gateway])
        {
            V1Probe[] probes = [pod.Container.StartupProbe, pod.Container.ReadinessProbe, pod.Container.LivenessProbe];
            foreach (var probe in probes)
            {
                await Eventually.True(async () => (await pod.Http.GetAsync(probe.HttpGet.Path)).IsSuccessStatusCode);
            }

            Assert.Equal(HttpStatusCode.Unauthorized, (await pod.Http.GetAsync("/metrics")).StatusCode);
            Assert.DoesNotContain("can lose", pod.Output);
            Assert.DoesNotContain(LocalPod.Secret(""), pod.Output);
        }

        gateway.Http.DefaultRequestHeaders.Authorization = new("Bearer", LocalPod.Secret("booking-key"));
        await Task.WhenAll(Api.DemoTrips(20).Select(gateway.Http.BookSurely));
    }

    private static Dictionary<string, V1PodTemplateSpec> Pods(List<object> objects) =>
        objects
            .OfType<V1Deployment>()
            .Select(workload => (workload.Name(), workload.Spec.Template))
            .Concat(objects.OfType<V1StatefulSet>().Select(workload => (workload.Name(), workload.Spec.Template)))
            .ToDictionary();

    private static async Task<List<object>> Render(string folder)
    {
        ChildProcess.SkipIfAbsent("kubectl");

        // Some builds of kubectl ask the configured cluster for its version first. This one leads to a port that we hold.
        using var scratch = new ScratchFolder();
        var port = FreePort.Next();
        using var held = Silo.Hosting.Ports.Hold(IPAddress.Loopback, port, "");
        var config = scratch.Write(
            "config",
            $$"""
            clusters: [{ name: none, cluster: { server: "http://127.0.0.1:{{port}}" } }]
            contexts: [{ name: none, context: { cluster: none } }]
            current-context: none
            """
        );
        var rendered = Path.Combine(scratch.Root, "rendered.yaml");
        using var kubectl = new ChildProcess(
            "kubectl",
            ["kustomize", Repository.PathOf($"k8s/{folder}"), "--output", rendered],
            [new("KUBECONFIG", config)]
        );
        Assert.True(await kubectl.ExitCode() == 0, kubectl.Output);
        return KubernetesYaml.LoadAllFromString(await File.ReadAllTextAsync(rendered), null, strict: true);
    }
}
