package org.example.recorder;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.example.intercom.Frame;
import com.example.intercom.TalkTime;
import com.example.notes.Caller;
import com.example.notes.Notes;
import dev.rtpgen.core.Bytes;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecorderTest {
  @Test
  void theOtherTeamsCodeReadsAndWritesOurMember() {
    byte[] bytes = HexFormat.of().parseHex("0102426f" + "020a83ec0000000000000000");
    Frame frame = new Frame(true, 3, -20, Bytes.of(new byte[8]));
    Notes notes = new Notes(List.of(new Caller("Bo"), new Excerpt(frame)));
    assertEquals(notes, Notes.decode(bytes));
    assertArrayEquals(bytes, notes.encode());
  }

  @Test
  void theirRecordIsOurFieldsType() {
    byte[] bytes = HexFormat.of().parseHex("fa00000200000007000005dc");
    assertEquals(new TalkTime(7, 1500), Summary.decode(bytes).talk());
  }
}
