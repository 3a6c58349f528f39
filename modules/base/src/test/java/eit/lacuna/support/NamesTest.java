package eit.lacuna.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class NamesTest {
  @Test
  void suggestsTheNearestName() {
    assertThat(Names.suggest("raduis", List.of("noise", "radius", "rings")))
        .isEqualTo("Did you mean 'radius'? Valid names: noise, radius, rings.");
  }
}
