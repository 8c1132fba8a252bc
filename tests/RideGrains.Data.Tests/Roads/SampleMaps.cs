namespace RideGrains.Data.Tests.Roads;

/// <summary>Small maps on the equator, where 0.001° is 111.2 m.</summary>
internal static class SampleMaps
{
    /// <summary>
    /// A two-way street 1-2-3 in two ways, a one-way back from 3 by 4 to 1, and a spur from 1 to 7 and from 3 to 8. Not to be
    /// kept: a footway to 5, a one-way dead end at 6, a way that leaves the extract, and an island.
    /// 8 is a bollard, and a cab from 4 must turn toward 7.
    /// </summary>
    public const string Osm = """
        <?xml version="1.0" encoding="UTF-8"?>
        <osm version="0.6">
          <node id="1" lat="0" lon="10"/><node id="2" lat="0" lon="10.0005"><tag k="highway" v="crossing"/></node>
          <node id="3" lat="0" lon="10.001"/><node id="4" lat="0.0005" lon="10.0005"/><node id="5" lat="-0.001" lon="10.0005"/>
          <node id="6" lat="0.001" lon="10.001"/><node id="7" lat="0" lon="9.999"/>
          <node id="8" lat="0" lon="10.01"><tag k="barrier" v="bollard"/></node>
          <node id="20" lat="1" lon="10"/><node id="21" lat="1" lon="10.001"/>
          <way id="1"><nd ref="7"/><nd ref="1"/><nd ref="2"/><tag k="highway" v="living_street"/></way>
          <way id="2"><nd ref="2"/><nd ref="3"/><tag k="highway" v="residential"/><tag k="maxspeed" v="20"/></way>
          <way id="3"><nd ref="1"/><nd ref="4"/><nd ref="3"/><tag k="highway" v="primary"/><tag k="oneway" v="-1"/></way>
          <way id="4"><nd ref="2"/><nd ref="5"/><tag k="highway" v="footway"/></way>
          <way id="5"><nd ref="3"/><nd ref="6"/><tag k="highway" v="primary"/><tag k="oneway" v="yes"/></way>
          <way id="6"><nd ref="3"/><nd ref="8"/><nd ref="99"/><nd ref="20"/><nd ref="21"/><tag k="highway" v="road"/></way>
          <relation id="1">
            <member type="way" ref="3" role="from"/><member type="node" ref="1" role="via"/><member type="way" ref="1" role="to"/>
            <tag k="type" v="restriction"/><tag k="restriction" v="only_right_turn"/>
          </relation>
        </osm>
        """;

    /// <summary><see cref="Osm"/> as <c>osmium cat -f pbf,pbf_compression=none,add_metadata=false</c> writes it.</summary>
    public static byte[] Pbf =>
        Convert.FromBase64String(
            """
            AAAADQoJT1NNSGVhZGVyGC4KLCIOT3NtU2NoZW1hLVYwLjYiCkRlbnNlTm9kZXOCAQ1vc21pdW0vMS4xNS4wAAAACwoHT1NNRGF0YRh8CnoKJwoACgdo
            aWdod2F5Cghjcm9zc2luZwoHYmFycmllcgoHYm9sbGFyZBJPEk0KCgICAgICAgICGAJCFAAAAJBOr+oBwLgCn5wBAIDaxAkAShmAhK9fkE6QTo9OAJBO
            v7gC4LYNv5oMoJwBUg4AAQIAAAAAAAADBAAAAAAAAAwKB09TTURhdGEYxgEKwwEKXgoACgdoaWdod2F5Cg1saXZpbmdfc3RyZWV0CghtYXhzcGVlZAoL
            cmVzaWRlbnRpYWwKAjIwCgZvbmV3YXkKB3ByaW1hcnkKAi0xCgdmb290d2F5CgN5ZXMKBHJvYWQSYRoNCAESAQEaAQJCAw4LAhoOCAISAgEDGgIEBUIC
            BAIaDwgDEgIBBhoCBwhCAwIGARoMCAQSAQEaAQlCAgQGGg4IBRICAQYaAgcKQgIGBhoRCAYSAQEaAQtCBwYKtgGdAQIAAAALCgdPU01EYXRhGFYKVAo1
            CgAKBHR5cGUKC3Jlc3RyaWN0aW9uCg9vbmx5X3JpZ2h0X3R1cm4KBGZyb20KA3ZpYQoCdG8SGyIZCAESAgECGgICA0IDBAUGSgMGAwBSAwEAAQ==
            """
        );

    /// <summary>As <c>osmium add-locations-to-ways --ignore-missing-nodes</c> writes it, without dense nodes.</summary>
    public static byte[] PbfWithLocationsOnWays =>
        Convert.FromBase64String(
            """
            AAAADQoJT1NNSGVhZGVyGDMKMSIOT3NtU2NoZW1hLVYwLjYqD0xvY2F0aW9uc09uV2F5c4IBDW9zbWl1bS8xLjE1LjAAAAALCgdPU01EYXRhGE8KTQon
            CgAKB2hpZ2h3YXkKCGNyb3NzaW5nCgdiYXJyaWVyCgdib2xsYXJkEiIKDwgEEgEBGgECQABIkNKvXwoPCBASAQMaAQRAAEjAnrtfAAAADAoHT1NNRGF0
            YRizAgqwAgpeCgAKB2hpZ2h3YXkKDWxpdmluZ19zdHJlZXQKCG1heHNwZWVkCgtyZXNpZGVudGlhbAoCMjAKBm9uZXdheQoHcHJpbWFyeQoCLTEKB2Zv
            b3R3YXkKA3llcwoEcm9hZBLNARodCAESAQEaAQJCAw4LAlIJ4OetX6CcAZBOSgMAAAAaGggCEgIBAxoCBAVCAgQCUgaQ0q9fkE5KAgAAGiAIAxICAQYa
            AgcIQgMCBgFSCICEr1+QTpBOSgUAkE6PThoZCAQSAQEaAQlCAgQGUgWQ0q9fAEoEAJ+cARobCAUSAgEGGgIHCkICBgZSBaCgsF8ASgQAoJwBGjYIBhIB
            ARoBC0IHBgq2AZ0BAlIUoKCwX6D+Cr7hxKAP/fvQoA+gnAFKDQAA/v///w/9pbv2DwAAAAALCgdPU01EYXRhGFYKVAo1CgAKBHR5cGUKC3Jlc3RyaWN0
            aW9uCg9vbmx5X3JpZ2h0X3R1cm4KBGZyb20KA3ZpYQoCdG8SGyIZCAESAgECGgICA0IDBAUGSgMGAwBSAwEAAQ==
            """
        );

    public const string GraphMl = """
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
          <key id="d0" for="node" attr.name="y"/><key id="d1" for="node" attr.name="x"/>
          <key id="d2" for="edge" attr.name="length"/><key id="d3" for="edge" attr.name="maxspeed"/>
          <key id="d4" for="edge" attr.name="geometry"/><key id="d5" for="edge" attr.name="travel_time"/>
          <key id="d6" for="edge" attr.name="highway"/>
          <graph edgedefault="directed">
            <node id="a"><data key="d0">0</data><data key="d1">10</data></node>
            <node id="b"><data key="d0">0</data><data key="d1">10.001</data></node>
            <edge source="a" target="b"><data key="d2">200</data><data key="d3">['30', '50']</data>
              <data key="d4">LINESTRING (10 0, 10.0005 0.0005, 10.001 0)</data></edge>
            <edge source="b" target="a"><data key="d2">120</data><data key="d5">33.3</data></edge>
            <edge source="b" target="a"><data key="d2">1</data><data key="d6">cycleway</data></edge>
          </graph>
        </graphml>
        """;
}
